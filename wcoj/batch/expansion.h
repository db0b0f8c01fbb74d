#ifndef TRIVIUM_WCOJ_BATCH_EXPANSION_H_
#define TRIVIUM_WCOJ_BATCH_EXPANSION_H_

#include <optional>
#include <vector>

#include "wcoj/batch/partials.h"
#include "wcoj/batch/setting.h"
#include "wcoj/set_reader.h"

namespace trivium {

// Binds one more variable in the rows of a table, to the values in their lists.
//
// A short list is copied whole, and later steps strike values out. For a long
// one it does as Generic Join does, and reads the smallest set that any pattern
// or range offers. That keeps the join worst-case optimal.
class Expansion {
 public:
  // Another pattern's values for the variable: the list of `from`, or without
  // one all keys.
  struct Alternative {
    PatternEdges edges;
    std::optional<End> from;
  };

  Expansion(const BatchSetting& setting, PatternEdges edges, size_t column,
            std::vector<Alternative> alternatives,
            std::vector<const Condition*> conditions)
      : setting_(setting),
        edges_(edges),
        column_(column),
        alternatives_(std::move(alternatives)),
        conditions_(std::move(conditions)) {}

  // `parent` must stay as it is. If `found` is not null, it passes over the
  // rows whose source has a number other than 0 there, which may change
  // meanwhile.
  void Start(const Partials& parent, const uint64_t* found);
  // In the lists of all of its rows.
  uint64_t values() const { return total_; }
  // Fills `out` with the next rows, perhaps none; false at the end.
  bool Next(Partials& out);

 private:
  // These return the number of values.
  size_t ReadSingles();
  size_t ReadLists();
  size_t ReadLongList(size_t begin);
  void StartLongList();

  BatchSetting setting_;
  PatternEdges edges_;
  size_t column_;
  std::vector<Alternative> alternatives_;
  std::vector<const Condition*> conditions_;

  const Partials* parent_ = nullptr;
  const uint64_t* found_ = nullptr;
  Lists lists_;
  uint64_t total_ = 0;
  bool singles_ = false;  // Whether no list has more than one value.
  size_t next_ = 0;       // Among the parent's rows.

  // Of the long list that is being read.
  bool reading_ = false;
  IdSet set_;
  bool is_alternative_ = false;
  SetReader reader_;
  size_t portion_ = 0;
  IdRanges possible_;

  std::vector<Id> values_;
  std::vector<uint32_t> rows_;  // For each value, the parent's row.
};

}  // namespace trivium

#endif  // TRIVIUM_WCOJ_BATCH_EXPANSION_H_
