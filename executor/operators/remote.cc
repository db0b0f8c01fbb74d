#include "executor/operators/remote.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "executor/spill/key_numbering.h"

namespace trivium {
namespace {

// Of the terms in one call's seeds. Proxies often take 1 MiB, and encoding can
// treble the size.
constexpr size_t kMaxSeedBytes = size_t{256} << 10;

class Remote final : public Operator {
 public:
  Remote(const Plan::Remote& plan, RemoteSource& source, TermSource& terms,
         const Scope& scope)
      : plan_(plan),
        source_(source),
        terms_(terms),
        scope_(scope),
        rows_(scope.width) {
    if (scope.upcoming) scope.upcoming->wanted = true;
  }

  void Open(const Id* seed) override {
    seed_ = seed;
    started_ = false;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!std::exchange(started_, true)) Start();
    if (failed_) {
      out.Append(scope_.substituted);
      return false;
    }
    if (stream_ && next_ == rows_.size()) {
      rows_.Truncate(0);
      next_ = 0;
      if (!stream_->Next(rows_, limit)) stream_.reset();
    }
    const size_t end = matches_ ? matches_->size() : rows_.size();
    const size_t count = std::min(limit, end - next_);
    scope_.interrupt->Charge(kWorkOfRow * (count + 1));
    for (size_t i = 0; i < count; ++i, ++next_)
      Emit(rows_[matches_ ? (*matches_)[next_] : next_], out);
    return stream_ || next_ < end;
  }

 private:
  // What the seeds of one call share.
  struct Setting {
    Id service = kNoId;
    Id graph = kNoId;
    std::vector<Id> constants;
    std::vector<Variable> key;

    bool operator==(const Setting&) const = default;
  };

  Setting SettingOfSeed() const {
    Setting setting{.service = plan_.service ? plan_.service->In(seed_) : kNoId,
                    .graph = plan_.service ? kNoId : scope_.active->name};
    for (const Variable variable : plan_.constants.list())
      setting.constants.push_back(scope_.substituted[variable]);
    for (const Variable variable : plan_.certain.list()) {
      if (seed_[variable] != kNoId) setting.key.push_back(variable);
    }
    return setting;
  }

  void Start() {
    next_ = 0;
    matches_ = nullptr;
    Setting setting = SettingOfSeed();
    if (!kept_ || setting != setting_ ||
        keys_.Find(seed_) == KeyNumbering::kAbsent) {
      setting_ = std::move(setting);
      Call();
    }
    if (kept_) matches_ = &rows_by_key_[keys_.Find(seed_)];
  }

  Rows GatherSeeds() {
    keys_ = KeyNumbering(setting_.key);
    Rows seeds(scope_.width);
    keys_.Insert(seeds.Append(seed_));
    const Upcoming* upcoming = scope_.upcoming;
    if (upcoming == nullptr || upcoming->rows == nullptr) return seeds;
    // Those before the seed at hand have been served.
    const Rows& rows = *upcoming->rows;
    size_t i = upcoming->begin;
    while (i < rows.size() && !Compatible(rows[i], seed_, scope_.width)) ++i;
    size_t bytes = BytesOf(seed_);
    for (; i < rows.size(); ++i) {
      Id* seed = seeds.Append(rows[i]);
      for (const Variable variable : setting_.key) {
        if (seed[variable] == kNoId) seed[variable] = seed_[variable];
      }
      const bool wanted =
          SharesSetting(seed) && keys_.Find(seed) == KeyNumbering::kAbsent;
      if (wanted) bytes += BytesOf(seed);
      if (wanted && bytes <= kMaxSeedBytes) {
        keys_.Insert(seed);
      } else {
        seeds.Truncate(seeds.size() - 1);
      }
    }
    return seeds;
  }

  size_t BytesOf(const Id* seed) const {
    size_t bytes = 0;
    std::string scratch;
    for (const Variable variable : setting_.key)
      bytes += terms_.Decode(seed[variable], scratch).key().size();
    return bytes;
  }

  bool SharesSetting(const Id* seed) const {
    const auto agrees = [&](Variable constant) {
      const Id id = scope_.substituted[constant];
      return id == kNoId || id == seed[constant];
    };
    return (!plan_.service || plan_.service->In(seed) == setting_.service) &&
           std::ranges::all_of(plan_.constants.list(), agrees);
  }

  void Call() {
    const Rows seeds = GatherSeeds();
    rows_.Truncate(0);
    rows_by_key_.assign(keys_.size(), {});
    stream_.reset();
    // Pages are fetched only as far as they are read, unless seeds share them.
    kept_ = plan_.service || seeds.size() > 1;
    failed_ = false;
    try {
      stream_ = source_.Call({plan_, terms_, setting_.service, setting_.graph,
                              scope_.substituted, setting_.key, seeds});
    } catch (const Error& error) {
      if (!plan_.silent || error.cause() == Error::Cause::kCancelled ||
          (setting_.service == kNoId && !plan_.endpoint_is_seeded)) {
        throw;
      }
      failed_ = true;
    }
    if (failed_ || !kept_) return;
    while (stream_->Next(rows_, kBatchSize)) {
    }
    stream_.reset();
    for (size_t row = 0; row < rows_.size(); ++row) {
      scope_.interrupt->Charge(kWorkOfRow);
      const size_t number = keys_.Find(rows_[row]);
      if (number != KeyNumbering::kAbsent) rows_by_key_[number].push_back(row);
    }
  }

  void Emit(const Id* solution, Rows& out) const {
    if (!Compatible(solution, seed_, scope_.width)) return;
    Id* row = out.Append(solution);
    Merge(row, scope_.substituted, scope_.width);
    if (plan_.service && plan_.service->is_variable())
      row[plan_.service->variable] = setting_.service;
  }

  const Plan::Remote& plan_;
  RemoteSource& source_;
  TermSource& terms_;
  Scope scope_;
  const Id* seed_ = nullptr;
  bool started_ = false;

  // Of the last call.
  Setting setting_;
  KeyNumbering keys_{{}};
  bool kept_ = false;    // Whether `rows_` are all of its answer.
  bool failed_ = false;  // Silently, which gives one empty solution.
  std::unique_ptr<RemoteRows> stream_;
  Rows rows_;
  std::vector<std::vector<size_t>> rows_by_key_;

  const std::vector<size_t>* matches_ = nullptr;  // Of the seed, if kept.
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeRemote(const Plan::Remote& plan, RemoteSource& source,
                       TermSource& terms, const Scope& scope) {
  return std::make_unique<Remote>(plan, source, terms, scope);
}

}  // namespace trivium
