#include "engine/operators/order_by.h"

#include <string>
#include <string_view>
#include <utility>

namespace trivium {
namespace {

// How many rows beyond twice the limit are gathered before the worst are
// dropped.
constexpr size_t kSlack = 1024;

class OrderBy final : public Operator {
 public:
  OrderBy(const Plan::OrderBy& plan,
          std::vector<std::unique_ptr<CompiledExpression>> expressions,
          OperatorPtr input, const Scope& scope)
      : plan_(plan),
        expressions_(std::move(expressions)),
        input_(std::move(input), scope.width),
        scope_(scope),
        rows_(scope.width) {}

  void Open(const Id* seed) override {
    input_.Open(seed);
    sorted_ = false;
    next_ = 0;
  }

  bool Next(Rows& out, size_t limit) override {
    if (!sorted_) Sort();
    for (; limit > 0 && next_ < entries_.size(); --limit) {
      out.Append(rows_[entries_[next_++].row]);
    }
    return next_ < entries_.size();
  }

 private:
  struct Entry {
    size_t key;  // An offset in `keys_`.
    size_t key_size;
    size_t row;
  };

  std::string_view KeyOf(const Entry& entry) const {
    return {keys_.data() + entry.key, entry.key_size};
  }

  // Ties keep their order of arrival, so that pages by OFFSET fit together.
  auto Less() const {
    return [this](const Entry& left, const Entry& right) {
      scope_.interrupt->Charge(1);
      const int order = KeyOf(left).compare(KeyOf(right));
      return order != 0 ? order < 0 : left.row < right.row;
    };
  }

  void Sort() {
    entries_.clear();
    keys_.clear();
    rows_.Truncate(0);
    std::string worst;  // Once known, no row with this key or later is wanted.
    while (const Id* row = input_.Next()) {
      const Entry entry = AppendKey(row);
      if (!worst.empty() && KeyOf(entry) >= worst) {
        keys_.resize(entry.key);
        continue;
      }
      entries_.push_back(entry);
      rows_.Append(row);
      if (plan_.limit && entries_.size() > kSlack &&
          (entries_.size() - kSlack) / 2 > *plan_.limit) {
        worst = KeepBest(*plan_.limit);
      }
    }
    std::sort(entries_.begin(), entries_.end(), Less());
    sorted_ = true;
  }

  Entry AppendKey(const Id* row) {
    const size_t begin = keys_.size();
    for (size_t i = 0; i < expressions_.size(); ++i) {
      const size_t part = keys_.size();
      expressions_[i]->AppendSortKey(row, keys_);
      if (!plan_.conditions[i].descending) continue;
      for (size_t at = part; at < keys_.size(); ++at) {
        keys_[at] = static_cast<char>(~keys_[at]);
      }
    }
    return {begin, keys_.size() - begin, rows_.size()};
  }

  // Returns the least key that was dropped.
  std::string KeepBest(size_t count) {
    std::nth_element(entries_.begin(), entries_.begin() + count, entries_.end(),
                     Less());
    std::string dropped(KeyOf(entries_[count]));
    entries_.resize(count);
    std::ranges::sort(entries_, {}, &Entry::row);
    std::string keys;
    Rows rows(scope_.width);
    for (Entry& entry : entries_) {
      keys.append(KeyOf(entry));
      rows.Append(rows_[entry.row]);
      entry = {keys.size() - entry.key_size, entry.key_size, rows.size() - 1};
    }
    keys_ = std::move(keys);
    rows_ = std::move(rows);
    return dropped;
  }

  const Plan::OrderBy& plan_;
  std::vector<std::unique_ptr<CompiledExpression>> expressions_;
  RowReader input_;
  Scope scope_;
  std::vector<Entry> entries_;
  std::string keys_;
  Rows rows_;
  bool sorted_ = false;
  size_t next_ = 0;
};

}  // namespace

OperatorPtr MakeOrderBy(const Plan::OrderBy& plan,
                        std::vector<std::unique_ptr<CompiledExpression>> keys,
                        OperatorPtr input, const Scope& scope) {
  return std::make_unique<OrderBy>(plan, std::move(keys), std::move(input),
                                   scope);
}

}  // namespace trivium
