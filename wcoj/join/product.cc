#include "wcoj/join/product.h"

#include <algorithm>
#include <functional>

#include "wcoj/join/subjoin.h"

namespace trivium {
namespace {

// 32 MiB. A factor with more solutions is solved again each time.
constexpr size_t kMaxRecordedIds = size_t{1} << 22;

}  // namespace

Product::Product(GenericJoin& join, std::span<const Variable> variables)
    : row_(join.row_.data()),
      weighted_(join.problem_.mode == JoinProblem::Mode::kWeighted) {
  std::vector<Subjoin*> parts = join.Parts(variables);
  // Small parts are tried first, as a cheap way to fail; the largest is the
  // one that need not be recorded.
  std::ranges::sort(parts, {}, [](const Subjoin* part) {
    return std::pair(part->variables().size(), part->variables().front());
  });
  for (Subjoin* part : parts) {
    if (part->outputs().empty()) {
      counted_.push_back(part);
    } else {
      factors_.push_back({part});
    }
  }
}

bool Product::First(bool separable) {
  separable &= counted_.size() + factors_.size() == 1;
  count_ = 1;
  for (Subjoin* part : counted_) {
    count_ = MultiplyCounts(count_, part->Count(separable && weighted_));
    if (count_ == 0) return false;
  }
  for (size_t i = 0; i < factors_.size(); ++i) {
    Factor& factor = factors_[i];
    if (!factor.part->First(separable)) {
      while (i > 0) factors_[--i].part->Abandon();
      return false;
    }
    if (i + 1 < factors_.size()) {
      factor.state = Factor::State::kRecording;
      factor.record.clear();
      Record(factor);
    }
  }
  return true;
}

bool Product::Next() {
  for (size_t i = 0; i < factors_.size(); ++i) {
    if (Advance(factors_[i])) {
      while (i > 0) Rewind(factors_[--i]);
      return true;
    }
  }
  return false;
}

uint64_t Product::Weight() const {
  uint64_t weight = count_;
  for (const Factor& factor : factors_) {
    weight = MultiplyCounts(weight, factor.state == Factor::State::kReplaying
                                        ? factor.record[factor.replayed - 1]
                                        : factor.part->Weight());
  }
  return weight;
}

std::optional<PartialsRun> Product::TakeRun(size_t most) {
  if (factors_.size() != 1) return std::nullopt;
  std::optional<PartialsRun> run = factors_[0].part->TakeRun(most);
  if (run) run->factor = MultiplyCounts(run->factor, count_);
  return run;
}

bool Product::Advance(Factor& factor) {
  if (factor.state != Factor::State::kReplaying) {
    if (!factor.part->Next()) return false;
    if (factor.state == Factor::State::kRecording) Record(factor);
    return true;
  }
  if (factor.replayed == factor.record.size()) {
    factor.part->Abandon();
    return false;
  }
  Replay(factor);
  return true;
}

void Product::Rewind(Factor& factor) {
  if (factor.state == Factor::State::kSolving) {
    factor.part->First(/*separable=*/false);
    return;
  }
  factor.state = Factor::State::kReplaying;
  factor.replayed = 0;
  Replay(factor);
}

void Product::Record(Factor& factor) const {
  if (factor.record.size() > kMaxRecordedIds) {
    factor.state = Factor::State::kSolving;
    return;
  }
  for (const Variable variable : factor.part->outputs()) {
    factor.record.push_back(row_[variable]);
  }
  factor.record.push_back(weighted_ ? factor.part->Weight() : 1);
}

void Product::Replay(Factor& factor) {
  const Id* next = factor.record.data() + factor.replayed;
  for (const Variable variable : factor.part->outputs()) {
    row_[variable] = *next++;
  }
  factor.replayed += factor.part->outputs().size() + 1;
}

}  // namespace trivium
