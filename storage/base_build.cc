#include "storage/base_build.h"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "rdf/error.h"
#include "storage/records.h"

namespace trivium {
namespace {

// LMDB holds a transaction's values in memory until it commits.
constexpr size_t kChunksPerCommit = 8;

constexpr std::array kHeaps = {kDictionaryHeap, kForwardHeap, kBackwardHeap};

}  // namespace

BaseBuild::WriterLock::WriterLock(const std::string& directory)
    : descriptor_(open((directory + "/writer.lock").c_str(),
                       O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {
  bool locked = false;
  while (descriptor_ >= 0 && !locked) {
    locked = flock(descriptor_, LOCK_EX) == 0;
    if (!locked && errno != EINTR) break;
  }
  if (locked) return;
  const std::string reason = std::generic_category().message(errno);
  if (descriptor_ >= 0) close(descriptor_);
  throw Error(Error::Cause::kIo,
              "cannot write to the store in " + directory + ": " + reason);
}

BaseBuild::WriterLock::~WriterLock() { close(descriptor_); }

BaseBuild::BaseBuild(const std::shared_ptr<Store>& store)
    : environment_(store->environment()),
      lock_(store->directory()),
      previous_(store),
      generation_(previous_.manifest().generation + 1) {
  // Otherwise damage would be copied into chunks with good checksums.
  previous_.Verify();
  EraseOtherGenerations(previous_.manifest().generation);
  for (const HeapNumber number : kHeaps) {
    outputs_[number] = Output{HeapWriter(
        [this, number](std::string_view chunk) { AddChunk(number, chunk); })};
  }
}

BaseBuild::~BaseBuild() {
  try {
    uint64_t current = 0;
    {
      const Transaction reading(environment_, Transaction::Mode::kRead);
      current = ReadManifest(reading, environment_.directory()).generation;
    }
    EraseOtherGenerations(current);
  } catch (...) {  // NOLINT(bugprone-empty-catch): the next build does it.
  }
}

void BaseBuild::Publish(const std::array<uint64_t, kHeapCount>& roots,
                        uint64_t quads, uint64_t blank_scopes) {
  for (const HeapNumber number : kHeaps) heap(number).Finish();
  Manifest manifest = {.generation = generation_,
                       .roots = roots,
                       .quads = quads,
                       .blank_scopes = blank_scopes};
  Transaction transaction(environment_, Transaction::Mode::kWrite);
  for (const HeapNumber number : kHeaps) {
    StorePending(transaction, number);
    manifest.chunk_counts[number] = outputs_[number]->stored;
  }
  WriteManifest(transaction, manifest);
  transaction.Commit();
}

void BaseBuild::AddChunk(HeapNumber number, std::string_view chunk) {
  outputs_[number]->pending.emplace_back(chunk);
  if (outputs_[number]->pending.size() < kChunksPerCommit) return;
  Transaction transaction(environment_, Transaction::Mode::kWrite);
  StorePending(transaction, number);
  transaction.Commit();
}

void BaseBuild::StorePending(Transaction& transaction, HeapNumber number) {
  Output& output = *outputs_[number];
  for (const std::string& chunk : output.pending) {
    WriteChunk(transaction, environment_.page_size(), generation_, number,
               output.stored++, chunk);
  }
  output.pending.clear();
}

void BaseBuild::EraseOtherGenerations(uint64_t kept) {
  Transaction transaction(environment_, Transaction::Mode::kWrite);
  EraseChunksExcept(transaction, kept);
  transaction.Commit();
}

}  // namespace trivium
