#include "engine/shared_writing.h"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "runtime/pool.h"

namespace trivium {
namespace {

// As for an OutputBuffer's piece.
constexpr size_t kBytesOfPart = size_t{256} << 10;
constexpr size_t kMostRowsOfPart = 8 * Operator::kBatchSize;
// So that no thread waits while the caller sends.
constexpr size_t kPartsPerThread = 3;

// Some rows of the answer.
struct Part {
  std::vector<Id> ids;
  size_t rows = 0;
  std::string text;
  // These two are guarded by the mutex.
  bool done = false;
  std::exception_ptr failure;
};

// Turns ids into text, for one thread at a time.
class Scribe {
 public:
  Scribe(const TermTable& terms, const WriterMaker& make_writer)
      : terms_(terms.ForAnotherThread()),
        writer_(make_writer([this](std::string_view bytes, bool /*last*/) {
          if (text_ != nullptr) *text_ += bytes;
        })) {
    writer_->Divide();
  }

  void Write(Part& part) {
    text_ = &part.text;
    const size_t columns = part.ids.size() / part.rows;
    for (size_t first = 0; first < part.rows; first += Operator::kBatchSize) {
      const size_t rows = std::min(Operator::kBatchSize, part.rows - first);
      cells_.resize(rows * columns);
      terms_.Decode(std::span(part.ids).subspan(first * columns, cells_.size()),
                    scratch_, cells_.data());
      writer_->Write(cells_, rows);
    }
    writer_->Divide();
  }

 private:
  TermTable terms_;
  std::string* text_ = nullptr;
  std::unique_ptr<RowWriter> writer_;
  std::string scratch_;
  std::vector<TermView> cells_;
};

class SharedWriting {
 public:
  SharedWriting(Execution& execution, const WriterMaker& make_writer)
      : execution_(execution),
        helpers_(execution.threads() - 1, [this] { return WritePart(); }) {
    while (scribes_.size() < execution.threads())
      idle_.push_back(&scribes_.emplace_back(execution.terms(), make_writer));
  }

  void Run(const ByteSink& sink) {
    for (bool more = true; more || !parts_.empty();) {
      if (more && parts_.size() < kPartsPerThread * scribes_.size() &&
          !IsFrontDone()) {
        more = AddPart();
        continue;
      }
      while (!IsFrontDone() && WritePart()) {
      }
      Part& part = parts_.front();
      {
        std::unique_lock lock(mutex_);
        written_.wait(lock, [&part] { return part.done; });
      }
      if (part.failure) std::rethrow_exception(part.failure);
      helpers_.PassMemory();
      sink(part.text, /*last=*/false);
      rows_of_part_ = std::min(
          kBytesOfPart * part.rows / (part.text.size() + 1), kMostRowsOfPart);
      spare_.push_back(std::move(part));
      parts_.pop_front();
    }
  }

 private:
  bool IsFrontDone() {
    const std::lock_guard lock(mutex_);
    return !parts_.empty() && parts_.front().done;
  }

  // Returns whether the answer may have more rows.
  bool AddPart() {
    Part part;
    if (!spare_.empty()) {
      part = {std::move(spare_.back().ids), 0, std::move(spare_.back().text)};
      spare_.pop_back();
      part.ids.clear();
      part.text.clear();
    }
    bool more = true;
    while (part.rows <= rows_of_part_ && (more = execution_.NextIds())) {
      part.ids.insert(part.ids.end(), execution_.ids().begin(),
                      execution_.ids().end());
      part.rows += execution_.rows();
    }
    if (part.rows == 0) return false;
    Part* added = &parts_.emplace_back(std::move(part));
    {
      const std::lock_guard lock(mutex_);
      waiting_.push_back(added);
    }
    helpers_.Invite();
    return more;
  }

  // Returns whether one was waiting.
  bool WritePart() {
    std::unique_lock lock(mutex_);
    if (waiting_.empty()) return false;
    Part& part = *waiting_.front();
    waiting_.pop_front();
    Scribe* scribe = idle_.back();
    idle_.pop_back();
    lock.unlock();
    std::exception_ptr failure;
    try {
      scribe->Write(part);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    idle_.push_back(scribe);
    part.failure = failure;
    part.done = true;
    written_.notify_one();
    return true;
  }

  Execution& execution_;
  std::deque<Scribe> scribes_;
  std::deque<Part> parts_;   // In order. Only the caller adds or removes one.
  std::vector<Part> spare_;  // For their memory.
  size_t rows_of_part_ = 0;  // It has up to a batch more.

  std::mutex mutex_;
  std::condition_variable written_;
  std::deque<Part*> waiting_;
  std::vector<Scribe*> idle_;
  Helpers helpers_;  // Last, as they use the rest.
};

}  // namespace

void WriteOnThreads(Execution& execution, const WriterMaker& make_writer,
                    const ByteSink& sink) {
  SharedWriting(execution, make_writer).Run(sink);
}

}  // namespace trivium
