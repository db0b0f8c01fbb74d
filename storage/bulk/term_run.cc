#include "storage/bulk/term_run.h"

#include <algorithm>

#include <utility>
#include "runtime/sorting/merge.h"

namespace trivium {
namespace {

constexpr int kRoleBits = 2;

void AppendOnce(std::vector<Id>& ids, Id id) {
  if (ids.empty() || ids.back() != id) ids.push_back(id);
}

}  // namespace

struct TermRun::Cursor {
  explicit Cursor(TermRun* run) : reader(run->terms_), ids(&run->ids_) {}

  bool Next() {
    if (!reader.HasRecord()) return false;
    key.resize(reader.GetNumber());
    key.append(reader.GetBytes());
    id_and_roles = reader.GetNumber();
    arrival = HasSpellings(key) ? reader.GetNumber() : 0;
    return true;
  }

  void Assign(Id id) {
    ids->PutNumber(id_and_roles >> kRoleBits);
    ids->PutNumber(id - last_id);
    ids->EndRecord();
    last_id = id;
  }

  SpoolReader reader;
  Spool* ids;
  std::string key;
  uint64_t id_and_roles = 0;
  uint64_t arrival = 0;
  Id last_id = 0;
};

void TermRun::Add(std::string_view key, uint64_t local_id, uint8_t roles,
                  uint64_t arrival) {
  const size_t shared = std::ranges::mismatch(key, last_key_).in1 - key.begin();
  terms_.PutNumber(shared);
  terms_.PutBytes(key.substr(shared));
  terms_.PutNumber(local_id << kRoleBits | roles);
  if (HasSpellings(key)) terms_.PutNumber(arrival);
  terms_.EndRecord();
  last_key_ = key;
  ++size_;
}

void TermRun::Close() {
  terms_.Close();
  std::string().swap(last_key_);
}

MergedTerms TermRun::MergeInto(DictionaryWriter& dictionary,
                               std::span<TermRun* const> runs,
                               const Heartbeat& heartbeat) {
  MergedTerms merged;
  std::vector<Cursor> cursors(runs.begin(), runs.end());
  // The term at hand in its first spelling so far, and where that came.
  std::string key;
  std::pair<uint64_t, const Cursor*> first;
  uint64_t total = 0;
  for (const TermRun* run : runs) total += run->size_;
  uint64_t steps = 0;
  Merge(cursors, [&](Cursor& cursor) {
    if (++steps % kStepsPerHeartbeat == 0)
      heartbeat(static_cast<double>(steps) / static_cast<double>(total));
    const bool is_new =
        key.empty() || xsd::IdentityOf(cursor.key) != xsd::IdentityOf(key);
    if (is_new && merged.size++ > 0) dictionary.Add(key);
    if (const std::pair<uint64_t, const Cursor*> own(cursor.arrival, &cursor);
        is_new || own < first) {
      key = cursor.key;
      first = own;
    }
    const Id id = merged.size - 1;
    cursor.Assign(id);
    if (cursor.id_and_roles & kPredicateRole) AppendOnce(merged.predicates, id);
    if (cursor.id_and_roles & kGraphRole) AppendOnce(merged.graphs, id);
  });
  if (merged.size > 0) dictionary.Add(key);
  // Triple terms are last.
  if (merged.size > 0 && xsd::KindOfKey(key) == xsd::ValueKind::kTriple) {
    for (size_t i = 0; i < kParts; ++i)
      merged.predicates.push_back(kFirstPart + i);
  }
  for (TermRun* run : runs) {
    run->terms_.Discard();
    run->ids_.Close();
  }
  return merged;
}

void TermRun::AssignIds(absl::FunctionRef<Id(TermView)> id_of) {
  std::string scratch;
  for (Cursor cursor(this); cursor.Next();)
    cursor.Assign(id_of(xsd::TermOfOrderKey(cursor.key, scratch)));
  ids_.Close();
}

void TermRun::VisitIds(absl::FunctionRef<void(uint64_t, Id)> visit) const {
  Id id = 0;
  for (SpoolReader reader(ids_); reader.HasRecord();) {
    const uint64_t local_id = reader.GetNumber();
    id += reader.GetNumber();
    visit(local_id, id);
  }
}

}  // namespace trivium
