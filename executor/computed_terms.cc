#include "executor/computed_terms.h"

#include <absl/hash/hash.h>
#include <algorithm>
#include <bit>
#include <utility>

#include "rdf/same_term.h"

namespace trivium {
namespace {

constexpr uint64_t kFirstSegment = 64;

size_t SegmentOf(uint64_t index) {
  return std::bit_width(index / kFirstSegment + 1) - 1;
}

// The same for all spellings of a language tag.
uint64_t HashOf(TermView term) {
  const KeyParts parts(term);
  uint64_t hash = absl::Hash<std::string_view>()(parts.exact);
  for (const char c : parts.caseless) hash = hash * 31 + absl::ascii_tolower(c);
  return hash;
}

}  // namespace

ComputedTerms::ComputedTerms(const Lexicon* dictionary, uint64_t spill_bytes,
                             std::string temp_directory)
    : dictionary_(dictionary),
      first_id_(dictionary ? dictionary->size() : 0),
      memory_(spill_bytes, std::move(temp_directory)),
      records_(&memory_),
      slots_(kFirstSegment, nullptr, SpillAllocator<const Record*>(&memory_)) {}

const ComputedTerms::Record* const& ComputedTerms::PlaceOf(
    uint64_t index) const {
  const size_t segment = SegmentOf(index);
  return segments_[segment][index + kFirstSegment - (kFirstSegment << segment)];
}

Id ComputedTerms::Intern(TermView term) {
  const uint64_t hash = HashOf(term);
  std::unique_lock lock(mutex_);
  if (const Record* known = SlotOf(term, hash)) return known->id;
  lock.unlock();
  const Id stored = dictionary_ ? dictionary_->Find(term) : kNoId;
  lock.lock();
  const Record* known = SlotOf(term, hash);
  return known ? known->id : Add(term, hash, stored);
}

std::pair<const char*, bool> ComputedTerms::Share(TermView term) {
  const uint64_t hash = HashOf(term);
  const std::lock_guard lock(mutex_);
  const bool is_known = SlotOf(term, hash, /*shared=*/true) != nullptr;
  if (!is_known) Add(term, hash, kShared);
  return {
      reinterpret_cast<const char*>(&SlotOf(term, hash, /*shared=*/true)->size),
      is_known};
}

Id ComputedTerms::NewBlankNode() {
  const std::lock_guard lock(mutex_);
  // The labels that the store makes begin with another letter, but an edit may
  // bring any.
  std::string label = "q" + std::to_string(size_);
  while (dictionary_ && dictionary_->Find(Term::Blank(label).view()) != kNoId)
    label += '_';
  const Term node = Term::Blank(label);
  return Add(node.view(), HashOf(node.view()), kNoId);
}

Arena& ComputedTerms::NewArena() {
  const std::lock_guard lock(mutex_);
  return arenas_.emplace_back(&memory_);
}

const ComputedTerms::Record*& ComputedTerms::SlotOf(TermView term,
                                                    uint64_t hash,
                                                    bool shared) {
  for (uint64_t at = hash;; ++at) {
    const Record*& slot = slots_[at & (slots_.size() - 1)];
    if (slot == nullptr) return slot;
    // A store of format 1 may have an id for each spelling.
    if (slot->hash == hash && (slot->id == kShared) == shared &&
        (slot->id < first_id_ ? TermAt(slot) == term
                              : IsSameTerm(TermAt(slot), term)))
      return slot;
  }
}

Id ComputedTerms::Add(TermView term, uint64_t hash, Id id) {
  if (2 * ++filled_ > slots_.size()) {
    SpillVector<const Record*> old(2 * slots_.size(), nullptr,
                                   slots_.get_allocator());
    old.swap(slots_);
    for (const Record* record : old) {
      if (record != nullptr)
        SlotOf(TermAt(record), record->hash, record->id == kShared) = record;
    }
  }
  const size_t size = term.key().size();
  char* bytes =
      records_.Allocate(sizeof(Record) + (size + alignof(Record) - 1) /
                                             alignof(Record) * alignof(Record));
  const Record* record =
      new (bytes) Record{id == kNoId ? first_id_ + size_ : id, hash, size};
  term.key().copy(bytes + sizeof(Record), size);
  if (id == kNoId) {
    const size_t number = SegmentOf(size_);
    SpillVector<const Record*>& segment = segments_[number];
    if (segment.empty())
      (segment = MakeSpillVector<const Record*>(&memory_))
          .resize(kFirstSegment << number);
    segment[size_++ + kFirstSegment - segment.size()] = record;
  }
  SlotOf(term, hash, id == kShared) = record;
  return record->id;
}

}  // namespace trivium
