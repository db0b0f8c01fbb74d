#include "search/places/places.h"

#include <algorithm>
#include <utility>

#include "rdf/geometry/ellipsoid.h"
#include "storage/indexes/term_scan.h"
#include "storage/snapshot/scan.h"

namespace trivium {

Area AreaOf(const Box& box) {
  Area area;
  for (const double shift : {0, -360, 360, -720, 720}) {
    if (box.west + shift <= 360 && box.east + shift >= -360)
      area.push_back(Cells::Of(box.ShiftedBy(shift)));
  }
  return area;
}

Area AreaAround(const Geometry& geometry, std::optional<double> metres) {
  if (!metres) return {Cells::Of(geometry)};
  const std::optional<Box>& own = geometry.box();
  if (!own || !(*metres >= 0)) return {};
  // More than rounding can take from a distance.
  constexpr double kMargin = 0.01;
  return AreaOf(Widened(*own, *metres + kMargin));
}

std::shared_ptr<const Places> Places::Of(PatternCatalog& catalog) {
  const Snapshot* snapshot = catalog.snapshot();
  if (snapshot == nullptr) return nullptr;
  const std::optional<GeoIndex>& stored = snapshot->base().indexes().geo;
  if (!stored) return nullptr;
  return catalog.Once<Places>("places", [&] {
    return std::make_shared<Places>(*stored, snapshot->dictionary(),
                                    catalog.interrupt());
  });
}

Places::Places(const GeoIndex& stored, const Lexicon& terms,
               Interrupt& interrupt)
    : terms_(terms), trees_{&stored} {
  std::vector<IdRange> ranges;
  ForEachTerm(terms, {terms.base().size(), terms.size()},
              [&](Id id, TermView term) {
                interrupt.Charge(term.key().size());
                if (!Geometry::IsDatatypeOf(term)) return;
                appended_.push_back(id);
                ranges.push_back({id, id + 1});
              });
  if (ranges.empty()) return;
  std::vector<const char*> chunks;
  HeapWriter writer([&](std::string_view chunk) {
    chunks.push_back(chunks_.emplace_back(chunk).data());
  });
  std::string scratch;
  const uint64_t root = WriteGeoIndex(
      ranges,
      [&](Id id) {
        interrupt.WatchClock();
        return terms.Decode(id, scratch);
      },
      {}, writer);
  writer.Finish();
  heap_ = Heap(std::move(chunks));
  trees_.push_back(&own_.emplace(heap_, root));
}

uint64_t Places::size() const {
  uint64_t size = 0;
  for (const GeoIndex* tree : trees_) size += tree->size();
  return size;
}

bool Places::HasAll(const IdSet& ids) const {
  uint64_t count =
      std::ranges::count_if(appended_, [&](Id id) { return ids.Contains(id); });
  for (const IdRange& range : GeometryRanges(terms_.base()))
    count += ids.CountBelow(range.end) - ids.CountBelow(range.begin);
  for (const GeoIndex* tree : trees_)
    ForEach(tree->unplaced(),
            [&](Id id) { count -= ids.Contains(id) ? 1 : 0; });
  return count == ids.size();
}

void AreaSearch::Start(const Places& places, Area area) {
  area_ = std::move(area);
  found_.clear();
  pending_.clear();
  for (const GeoIndex* tree : places.trees())
    pending_.emplace_back(tree, tree->root());
}

bool AreaSearch::Find(uint64_t count, Interrupt& interrupt) {
  while (!pending_.empty() && found_.size() < count) {
    const GeoIndex* tree = pending_.back().first;
    const GeoIndex::Node node = pending_.back().second;
    pending_.pop_back();
    interrupt.Charge(GeoIndex::kFanout);
    tree->ForEachChild(node, [&](GeoIndex::Node child, const Cells& cells) {
      if (std::ranges::none_of(
              area_, [&](const Cells& each) { return each.Meets(cells); }))
        return;
      if (child.level == 0) return found_.push_back(tree->IdOf(child));
      pending_.emplace_back(tree, child);
    });
  }
  return pending_.empty();
}

}  // namespace trivium
