#include "storage/bulk/bulk_loader.h"

#include <array>
#include <utility>

#include "storage/bulk/indexer.h"
#include "storage/bulk/previous_base.h"
#include "storage/dictionary_writer.h"

namespace trivium {
namespace {

// The shares of the memory budget, in sixteenths. The tables are gone by the
// time of the sorts. What is left over is for the writers and the id maps.
constexpr size_t kTablesShare = 10;
constexpr size_t kShareOfEachScratch = 2;
constexpr size_t kShareOfEachDirection = 5;

// Below this, starting a thread costs more than it saves.
constexpr uint64_t kMinStatementsForThreads = 4096;

size_t Share(const BulkOptions& options, size_t sixteenths) {
  // For the program itself and the buffers of readers, writers and LMDB.
  const size_t fixed =
      std::min(options.memory_bytes / 8 * 7, size_t{160} << 20);
  return (options.memory_bytes - fixed) / 16 * sixteenths;
}

}  // namespace

BulkLoader::BulkLoader(const std::shared_ptr<Store>& store, BulkOptions options)
    : options_(std::move(options)),
      build_(store, options_.allows_updates),
      lanes_(options_.lanes) {
  std::string& directory = options_.temp_directory;
  if (directory.empty()) directory = store->directory();
  term_scratch_.emplace(directory, Share(options_, kShareOfEachScratch));
  id_scratch_.emplace(directory, Share(options_, kShareOfEachScratch));
  for (Lane& lane : lanes_) StartBatch(lane);
}

void BulkLoader::Add(const QuadView& quad, size_t lane) {
  Batch& batch = *lanes_[lane].back();
  batch.Add(quad);
  if (!batch.IsFull(Share(options_, kTablesShare) / lanes_.size())) return;
  batch.Seal();
  ReturnFreeMemory();
  StartBatch(lanes_[lane]);
}

uint64_t BulkLoader::Publish(uint64_t new_blank_scopes) {
  const Heartbeat sorting = [this](double done) {
    options_.on_progress(BulkPhase::kSortingTerms, done);
  };
  const Heartbeat indexing = [this](double done) {
    options_.on_progress(BulkPhase::kIndexing, done);
  };
  sorting(0);
  std::vector<const Batch*> batches;
  std::vector<TermRun*> runs;
  uint64_t statements = previous().quads;
  for (const Lane& lane : lanes_) {
    for (const auto& batch : lane) {
      batches.push_back(batch.get());
      runs.push_back(&batch->terms());
      statements += batch->size();
    }
  }
  const bool threads = statements >= kMinStatementsForThreads;
  RunTasks(lanes_.size(), threads,
           [this](size_t lane) { lanes_[lane].back()->Seal(); });
  PreviousBase base(build_.previous(), *term_scratch_, *id_scratch_, sorting);
  for (TermRun* run : base.runs()) runs.push_back(run);
  DictionaryWriter dictionary(build_.heap(kDictionaryHeap),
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
      .replayed = statements,
      .temp_directory = options_.temp_directory,
      .memory_bytes = Share(options_, kShareOfEachDirection),
      .heartbeat = indexing};
  std::array<BuiltIndex, 2> built;
  RunTasks(built.size(), threads, [&](size_t i) {
    built[i] =
        BuildIndex(input, i == 0 ? Direction::kForward : Direction::kBackward,
                   build_.heap(i == 0 ? kForwardHeap : kBackwardHeap));
  });
  build_.Publish({dictionary_root, built[0].root, built[1].root},
                 built[0].quads, new_blank_scopes);
  return built[0].quads;
}

void BulkLoader::StartBatch(Lane& lane) {
  lane.push_back(std::make_unique<Batch>(*term_scratch_, *id_scratch_));
}

}  // namespace trivium
