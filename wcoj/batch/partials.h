#ifndef TRIVIUM_WCOJ_BATCH_PARTIALS_H_
#define TRIVIUM_WCOJ_BATCH_PARTIALS_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "wcoj/columns.h"
#include "wcoj/join_problem.h"

namespace trivium {

// A table of up to kVectorSize partial solutions, a column for each variable.
// Each stems from a row of a BatchJoin's input, its source, and the sources
// ascend. Columns are borrowed until they have to change.
class Partials {
 public:
  explicit Partials(std::vector<Variable> variables)
      : variables_(std::move(variables)),
        columns_(variables_.size()),
        own_columns_(variables_.size()) {}

  size_t size() const { return size_; }
  const std::vector<Variable>& variables() const { return variables_; }
  const Id* column(size_t index) const { return columns_[index]; }
  const Id* const* columns() const { return columns_.data(); }
  const uint32_t* sources() const { return sources_; }
  // How many solutions each row stands for. Null if that is 1 throughout.
  const uint64_t* weights() const { return weights_; }
  uint64_t WeightOf(size_t row) const { return weights_ ? weights_[row] : 1; }
  uint64_t TotalWeight() const;

  // Each row is its own source.
  void Borrow(size_t size, const Id* const* columns);
  // Takes the rows of `parent`, which lacks only the last column, with these
  // indexes. They do not descend.
  void Extend(const Partials& parent, std::span<const uint32_t> rows,
              const Id* last_column);

  void Keep(Selection rows);
  // Multiplies the weights, and drops the rows that get 0.
  void Weigh(const uint64_t* factors);
  // Only drops them.
  void KeepNonZero(const uint64_t* factors);

 private:
  // Of the first `columns` of `from`, which may be this.
  void Gather(const Partials& from, size_t columns,
              std::span<const uint32_t> rows);

  std::vector<Variable> variables_;
  size_t size_ = 0;
  std::vector<const Id*> columns_;
  const uint32_t* sources_ = nullptr;
  const uint64_t* weights_ = nullptr;

  std::vector<std::vector<Id>> own_columns_;
  std::vector<uint32_t> own_sources_;
  std::vector<uint64_t> own_weights_;
  std::vector<uint32_t> kept_;
};

// Some rows of a table, whose weights are to be multiplied by a factor.
struct PartialsRun {
  const Partials* table;
  size_t begin;
  size_t size;
  uint64_t factor = 1;
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_BATCH_PARTIALS_H_
