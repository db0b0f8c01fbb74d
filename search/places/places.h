#ifndef TRIVIUM_SEARCH_PLACES_PLACES_H_
#define TRIVIUM_SEARCH_PLACES_PLACES_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/container/inlined_vector.h"
#include "storage/indexes/geo_index.h"
#include "wcoj/join_pattern.h"

namespace trivium {

// The cells that a geometry must meet, one of them at least.
using Area = absl::InlinedVector<Cells, 5>;

// With the same box a turn to the west and to the east.
Area AreaOf(const Box& box);
// For a geometry to meet this one, or to be within so many metres of it.
Area AreaAround(const Geometry& geometry, std::optional<double> metres);

// The R-trees of all geometries of a snapshot: the store's index, and one in
// memory for the terms that updates have appended. Thread-safe.
class Places {
 public:
  // Those of the query. Null if the store has no index of geometries.
  static std::shared_ptr<const Places> Of(PatternCatalog& catalog);

  Places(const GeoIndex& stored, const Lexicon& terms, Interrupt& interrupt);
  Places(const Places&) = delete;
  Places& operator=(const Places&) = delete;

  const Lexicon& terms() const { return terms_; }
  const std::vector<const GeoIndex*>& trees() const { return trees_; }
  uint64_t size() const;

  // Whether each of the ids is a geometry that is not empty.
  bool HasAll(const IdSet& ids) const;

 private:
  const Lexicon& terms_;
  std::vector<Id> appended_;  // Those with a geometry's datatype.
  std::deque<std::string> chunks_;
  Heap heap_;
  std::optional<GeoIndex> own_;
  std::vector<const GeoIndex*> trees_;
};

// Finds the geometries whose cells meet an area, as they are asked for.
class AreaSearch {
 public:
  void Start(const Places& places, Area area);
  // Goes on until it has found so many, and returns whether that is all.
  bool Find(uint64_t count, Interrupt& interrupt);

  const std::vector<Id>& found() const { return found_; }

 private:
  Area area_;
  std::vector<std::pair<const GeoIndex*, GeoIndex::Node>> pending_;
  std::vector<Id> found_;
};

}  // namespace trivium

#endif  // TRIVIUM_SEARCH_PLACES_PLACES_H_
