#include "storage/indexes/text_index_writer.h"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <deque>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "rdf/words/words.h"
#include "runtime/machine.h"
#include "runtime/pool.h"
#include "runtime/sorting/spool.h"
#include "storage/indexes/term_scan.h"
#include "storage/indexes/text_index.h"
#include "storage/packed/packed_array_writer.h"
#include "storage/records/records.h"

namespace trivium {
namespace {

// A few milliseconds of work.
constexpr uint64_t kTermsPerHeartbeat = 8192;
// Reading the strings takes about this share of the time.
constexpr double kShareOfReading = 0.8;

// Turns a range of strings into runs. A run has its tokens in order, each with
// its number of strings and then a record for each of those.
class RunMaker {
 public:
  RunMaker(Scratch& scratch, size_t memory_bytes, const std::string& directory)
      : lengths(directory), scratch_(scratch), memory_bytes_(memory_bytes) {}

  void Add(Id id, TermView string, bool with_stems) {
    if (postings_.empty()) first_id_ = id;
    const auto offset = static_cast<uint32_t>(id - first_id_);
    lengths.Add(ForEachToken(string, with_stems, [&](std::string_view token) {
      const auto [known, is_new] =
          tokens_.try_emplace(absl::string_view(token.data(), token.size()),
                              Token{static_cast<uint32_t>(tokens_.size())});
      if (is_new) bytes_ += kBytesOfToken + token.size();
      Token& entry = known->second;
      if (entry.strings > 0 && postings_[entry.place].offset == offset) {
        ++postings_[entry.place].count;
        return;
      }
      ++entry.strings;
      entry.place = postings_.size();
      postings_.push_back({entry.number, offset});
      bytes_ += kBytesOfPosting;
    }));
    if (bytes_ >= memory_bytes_ || offset >= kMostOfRun ||
        postings_.size() >= kMostOfRun)
      EndRun();
  }

  void EndRun() {
    // Most tokens differ in their first bytes, which spares following a
    // pointer.
    struct Entry {
      uint64_t start;
      std::string_view text;
      Token token;
    };
    std::vector<Entry> order;
    order.reserve(tokens_.size());
    for (const auto& [text, token] : tokens_)
      order.push_back({FromBigEndian(text), text, token});
    std::ranges::sort(order, {}, [](const Entry& each) {
      return std::tie(each.start, each.text);
    });
    std::vector<uint32_t> places(order.size());
    for (uint32_t place = 0; const Entry& each : order)
      places[each.token.number] =
          std::exchange(place, place + each.token.strings);
    std::vector<Posting> sorted(postings_.size());
    for (const Posting& each : postings_) sorted[places[each.token]++] = each;
    Spool& run = runs.emplace_back(scratch_);
    const Posting* next = sorted.data();
    for (const auto& [start, text, token] : order) {
      run.PutBytes(text);
      run.PutNumber(token.strings);
      run.EndRecord();
      Id last = 0;
      for (uint32_t i = 0; i < token.strings; ++i, ++next) {
        const Id id = first_id_ + next->offset;
        run.PutNumber(id - std::exchange(last, id));
        run.PutNumber(next->count);
        run.EndRecord();
      }
    }
    run.Close();

    tokens_.clear();
    postings_.clear();
    bytes_ = 0;
  }

  std::deque<Spool> runs;
  PackedArrayWriter lengths;

 private:
  struct Token {
    uint32_t number = 0;
    uint32_t strings = 0;
    uint32_t place = 0;  // Of its last posting.
  };
  struct Posting {
    uint32_t token = 0;
    uint32_t offset = 0;
    uint32_t count = 1;
  };

  // With what growing and sorting take.
  static constexpr size_t kBytesOfToken = 200;
  static constexpr size_t kBytesOfPosting = 3 * sizeof(Posting);
  // So that its numbers have 32 bits, whatever the next string holds.
  static constexpr uint32_t kMostOfRun = uint32_t{1} << 30;

  Scratch& scratch_;
  size_t memory_bytes_;
  size_t bytes_ = 0;
  Id first_id_ = 0;
  // A short token lies in its slot, so that a word costs one miss of the cache.
  absl::flat_hash_map<std::string, Token> tokens_;
  std::deque<Posting> postings_;
};

struct Cursor {
  bool Next() {
    if (!reader.HasRecord()) return false;
    token = reader.GetBytes();
    strings = reader.GetNumber();
    return true;
  }

  SpoolReader reader;
  size_t run = 0;
  std::string token;
  uint64_t strings = 0;
};

// Writes the entry of a token, from the cursors that are at it.
void WriteEntry(std::span<Cursor* const> cursors, Id last, HeapWriter& heap) {
  uint64_t strings = 0;
  for (const Cursor* cursor : cursors) strings += cursor->strings;
  HeaderWriter(heap).Bytes(cursors[0]->token);
  heap.AppendNumber(strings);
  for (Cursor* cursor : cursors) {
    Id id = 0;
    for (uint64_t i = 0; i < cursor->strings && cursor->reader.HasRecord();
         ++i) {
      id += cursor->reader.GetNumber();
      const uint64_t count = cursor->reader.GetNumber();
      heap.AppendNumber((id - std::exchange(last, id)) << 1 |
                        (count > 1 ? 1 : 0));
      if (count > 1) heap.AppendNumber(count);
    }
  }
}

void MergeRuns(const std::deque<RunMaker>& makers, Id first_id,
               const IndexWorkspace& workspace, PackedArrayWriter& entries,
               HeapWriter& heap) {
  std::deque<Cursor> cursors;
  std::vector<Cursor*> waiting;
  std::vector<Cursor*> current;
  for (const RunMaker& maker : makers) {
    for (const Spool& run : maker.runs)
      current.push_back(
          &cursors.emplace_back(Cursor{SpoolReader(run), cursors.size()}));
  }
  const auto later = [](const Cursor* a, const Cursor* b) {
    return std::tie(a->token, a->run) > std::tie(b->token, b->run);
  };
  while (true) {
    for (Cursor* cursor : current) {
      if (!cursor->Next()) continue;
      waiting.push_back(cursor);
      std::ranges::push_heap(waiting, later);
    }
    if (waiting.empty()) return;
    current.clear();
    do {
      std::ranges::pop_heap(waiting, later);
      current.push_back(waiting.back());
      waiting.pop_back();
    } while (!waiting.empty() && waiting[0]->token == current[0]->token);
    if (entries.size() % kTermsPerHeartbeat == 0)
      workspace.heartbeat(kShareOfReading);
    entries.Add(heap.size());
    WriteEntry(current, first_id, heap);
  }
}

}  // namespace

uint64_t WriteTextIndex(const Dictionary& dictionary, bool with_stems,
                        const IndexWorkspace& workspace, HeapWriter& heap) {
  const IdRange strings = dictionary.columns().Run(xsd::ValueKind::kString);
  const uint64_t count = strings.end - strings.begin;
  // More would have too little memory each.
  constexpr size_t kMostThreads = 8;
  const size_t threads = std::clamp<size_t>(
      count / kTermsPerHeartbeat, 1, std::min(UsableCores(), kMostThreads));
  Scratch scratch(workspace.temp_directory, workspace.memory_bytes / 4);
  std::deque<RunMaker> makers;
  for (size_t i = 0; i < threads; ++i) {
    makers.emplace_back(scratch, workspace.memory_bytes / 2 / threads,
                        workspace.temp_directory);
  }
  std::atomic<uint64_t> done = 0;
  ParallelFor(threads, threads, [&](size_t i) {
    const IdRange own = {strings.begin + count * i / threads,
                         strings.begin + count * (i + 1) / threads};
    ForEachTerm(dictionary, own, [&](Id id, TermView string) {
      makers[i].Add(id, string, with_stems);
      if (id % kTermsPerHeartbeat != 0) return;
      workspace.heartbeat(
          kShareOfReading *
          std::min(1.0, static_cast<double>(done += kTermsPerHeartbeat) /
                            static_cast<double>(count)));
    });
    makers[i].EndRun();
  });

  PackedArrayWriter entries(workspace.temp_directory);
  MergeRuns(makers, strings.begin, workspace, entries, heap);
  PackedArrayWriter lengths(workspace.temp_directory);
  uint64_t words = 0;
  for (const RunMaker& maker : makers) {
    maker.lengths.Replay([&](std::span<const uint64_t> some) {
      for (const uint64_t length : some) {
        lengths.Add(length);
        words += length;
      }
    });
  }
  const uint64_t tokens = entries.size();
  const PackedArrayPlace entries_place = entries.Write(heap);
  const PackedArrayPlace lengths_place = lengths.Write(heap);
  HeaderWriter header(heap);
  for (const uint64_t number :
       {WordRulesVersion(), uint64_t{with_stems}, strings.begin, words, tokens})
    header.Number(number);
  entries_place.WriteTo(header);
  lengths_place.WriteTo(header);
  return header.offset();
}

}  // namespace trivium
