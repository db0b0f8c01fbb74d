#include "storage/bulk/change.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <iterator>
#include <thread>
#include <utility>

#include "runtime/pool.h"
#include "storage/bulk/base_build.h"
#include "storage/bulk/indexer.h"
#include "storage/bulk/previous_base.h"
#include "storage/packed/dictionary_writer.h"
#include "storage/snapshot/scan.h"

namespace trivium {
namespace {

// The shares of the memory budget, in sixteenths. The tables are gone by the
// time of the sorts. What is left over is for the writers and the id maps.
constexpr size_t kTablesShare = 10;
constexpr size_t kShareOfEachScratch = 2;
constexpr size_t kShareOfEachDirection = 5;

// Below this, waking a thread costs more than it saves.
constexpr uint64_t kMinStatementsForThreads = 4096;

// A statement takes as long to put into the delta as so many take to rebuild.
constexpr uint64_t kCostOfDelta = 32;
// So many take as long as to make, sync and open even an empty file.
constexpr uint64_t kFewStatements = 1000;

// For DeltaWriter::Set, which gains from seeing a triple's graphs together.
constexpr size_t kStatementsAtOnce = size_t{1} << 16;
// About two milliseconds.
constexpr uint64_t kDeltaStepsPerHeartbeat = 256;

size_t Share(const BulkOptions& options, size_t sixteenths) {
  // For the program itself and the buffers of readers, writers and LMDB.
  const size_t fixed =
      std::min(options.memory_bytes / 8 * 5, size_t{160} << 20);
  return (options.memory_bytes - fixed) / 16 * sixteenths;
}

// Returns how many of the statements that `replay` gives were not so before.
uint64_t SetAll(DeltaWriter& writer, bool present,
                absl::FunctionRef<void(IdQuadSink)> replay,
                absl::FunctionRef<void()> step) {
  uint64_t changed = 0;
  std::vector<IdQuad> group;
  replay([&](std::span<const IdQuad> quads) {
    // The writer has added the parts of each triple term with that term.
    std::ranges::copy_if(
        quads, std::back_inserter(group),
        [](const IdQuad& quad) { return !IsPart(quad.predicate); });
    if (group.size() < kStatementsAtOnce) return;
    changed += writer.Set(group, present, step);
    group.clear();
  });
  return changed + writer.Set(group, present, step);
}

}  // namespace

Change::Change(const BulkOptions& options)
    : options_(options),
      term_scratch_(std::in_place, options.temp_directory,
                    Share(options, kShareOfEachScratch)),
      id_scratch_(options.temp_directory, Share(options, kShareOfEachScratch)),
      readers_(options.readers),
      removal_(id_scratch_) {
  for (Batches& reader : readers_)
    reader.push_back(std::make_unique<Batch>(*term_scratch_, id_scratch_));
}

void Change::Insert(const QuadView& quad, size_t reader, uint64_t piece) {
  Batch& batch = *readers_[reader].back();
  batch.Add(quad, piece);
  if (!batch.IsFull(Share(options_, kTablesShare) / readers_.size())) return;
  batch.Seal();
  ReturnFreeMemory();
  readers_[reader].push_back(
      std::make_unique<Batch>(*term_scratch_, id_scratch_));
}

uint64_t Change::SumOf(uint64_t (Batch::*count)() const) const {
  uint64_t sum = 0;
  for (const Batches& reader : readers_) {
    for (const auto& batch : reader) sum += std::invoke(count, *batch);
  }
  return sum;
}

bool Change::IsLarge(const Snapshot& previous) const {
  // LMDB bounds the number of changed pages that it holds, but takes a long
  // value for one.
  if (SumOf(&Batch::long_term_bytes) > options_.memory_bytes / 3) return true;
  // The version that wrote format 1 would open it, and misread a triple term.
  if (previous.manifest().format == 1 && SumOf(&Batch::parts) > 0) return true;
  const uint64_t cleared = removal_.SizeOfGraphs(previous);
  const uint64_t added =
      Inserted() + (copy_ ? SizeOfGraph(previous, copy_->from) : 0);
  const uint64_t changes = added + cleared + removal_.listed();
  return changes > kFewStatements &&
         changes * kCostOfDelta > previous.manifest().quads - cleared + added;
}

std::vector<Batch*> Change::SealBatches(bool threads) {
  ParallelFor(readers_.size(), threads ? readers_.size() : 1,
              [this](size_t reader) { readers_[reader].back()->Seal(); });
  std::vector<Batch*> batches;
  for (const Batches& reader : readers_) {
    for (const auto& batch : reader) batches.push_back(batch.get());
  }
  return batches;
}

Change::Counts Change::WriteTo(DeltaWriter& writer,
                               std::unique_ptr<Snapshot> previous) {
  // The graphs cannot be read while they change.
  QuadSpool copied(id_scratch_);
  if (copy_) {
    ForEachQuadOf(*previous, copy_->from, [&](IdQuad quad) {
      quad.graph = copy_->to;
      copied.Add(quad);
    });
  }
  copied.Close();
  const QuadSpool& deleted = removal_.ListAll(*previous);
  previous.reset();

  uint64_t steps = 0;
  // An inserted statement has about one new term.
  const auto most =
      static_cast<double>(deleted.size() + copied.size() + 2 * Inserted());
  const auto step = [&] {
    if (++steps % kDeltaStepsPerHeartbeat != 0) return;
    options_.on_progress(BulkPhase::kIndexing,
                         std::min(1.0, static_cast<double>(steps) / most));
  };
  const auto inserted = [&](IdQuadSink sink) {
    copied.Replay(sink);
    for (Batch* batch : SealBatches(/*threads=*/false)) {
      batch->terms().AssignIds([&](TermView term) {
        step();
        return writer.Intern(term);
      });
      batch->Replay(sink);
    }
  };
  return {
      SetAll(
          writer, false, [&](IdQuadSink sink) { deleted.Replay(sink); }, step),
      SetAll(writer, true, inserted, step)};
}

Change::Counts Change::Rebuild(const Snapshot& previous,
                               const Environment& file, Manifest& next) {
  // A second thread only learns that the first has given up.
  const std::thread::id owner = std::this_thread::get_id();
  std::atomic<bool> abandoned = false;
  const auto heartbeat = [&](BulkPhase phase, double from,
                             double to) -> Heartbeat {
    return [&, phase, from, to](double done) {
      if (abandoned) throw Error(Error::Cause::kCancelled, "abandoned");
      if (std::this_thread::get_id() != owner) return;
      try {
        options_.on_progress(phase, from + (to - from) * done);
      } catch (...) {
        abandoned = true;
        throw;
      }
    };
  };
  const Heartbeat sorting = heartbeat(BulkPhase::kSortingTerms, 0, 1);
  const uint64_t indexes = options_.IndexesAfter(previous.manifest());
  const double share_of_tries = indexes == 0 ? 1 : 0.5;
  const Heartbeat indexing = heartbeat(BulkPhase::kIndexing, 0, share_of_tries);
  sorting(0);
  const std::vector<Batch*> batches =
      SealBatches(Inserted() >= kMinStatementsForThreads);
  removal_.Sort(previous, options_.temp_directory,
                Share(options_, kTablesShare), sorting);
  PreviousBase base(previous, removal_, copy_, *term_scratch_, id_scratch_,
                    Share(options_, kTablesShare), sorting);
  std::vector<TermRun*> runs = base.runs();
  for (Batch* batch : batches) runs.push_back(&batch->terms());
  BaseBuild build(file, previous.manifest().generation + 1);
  DictionaryWriter dictionary(build.heap(kDictionaryHeap),
                              options_.temp_directory);
  const MergedTerms terms = TermRun::MergeInto(dictionary, runs, sorting);
  const uint64_t dictionary_root = dictionary.Finish();
  term_scratch_.reset();
  ReturnFreeMemory();
  base.LoadIds();
  indexing(0);
  const auto replay = [&](IdQuadSink sink) {
    base.Replay(sink);
    for (const Batch* batch : batches) batch->Replay(sink);
  };
  const IndexInput input = {
      .terms = terms,
      .replay = replay,
      .replayed = base.kept() + base.copied() + base.parts() + Inserted() +
                  SumOf(&Batch::parts),
      .temp_directory = options_.temp_directory,
      .memory_bytes = Share(options_, kShareOfEachDirection),
      .heartbeat = indexing};
  std::array<BuiltIndex, 2> built;
  ParallelFor(built.size(),
              input.replayed >= kMinStatementsForThreads ? built.size() : 1,
              [&](size_t i) {
                built[i] = BuildIndex(
                    input, i == 0 ? Direction::kForward : Direction::kBackward,
                    build.heap(i == 0 ? kForwardHeap : kBackwardHeap));
              });
  next = build.Finish({dictionary_root, built[0].root, built[1].root},
                      built[0].quads, indexes,
                      {options_.temp_directory, Share(options_, kTablesShare),
                       heartbeat(BulkPhase::kIndexing, share_of_tries, 1)});
  return {previous.manifest().quads - base.kept(),
          next.quads - (base.kept() - base.united())};
}

}  // namespace trivium
