#include "storage/indexes/geo_index.h"

#include <cmath>
#include <deque>
#include <string>
#include <utility>

#include "rdf/xsd/sort_key.h"
#include "runtime/sorting/key_sorter.h"
#include "storage/packed/packed_array_writer.h"

namespace trivium {
namespace {

// A few milliseconds of work, for points.
constexpr uint64_t kTermsPerHeartbeat = 4096;
// No coordinate is as far from 0.
constexpr double kBeyond = 1000;

uint32_t CellOf(double degrees) {
  constexpr double kCellsOfDegree = 1 << 20;
  return static_cast<uint32_t>(
      (std::clamp(degrees, -kBeyond, kBeyond) + kBeyond) * kCellsOfDegree);
}

uint64_t HilbertIndex(uint32_t x, uint32_t y) {
  uint64_t index = 0;
  for (int bit = 31; bit >= 0; --bit) {
    const uint32_t right = x >> bit & 1;
    const uint32_t up = y >> bit & 1;
    index = index << 2 | ((3 * right) ^ up);
    // The lower quadrants are mirrored on a diagonal, here without a branch.
    const uint32_t turns = up - 1;
    const uint32_t change = (x ^ y ^ -right) & turns;
    x ^= change;
    y ^= change;
  }
  return index;
}

// Takes the geometries in order, and forms the nodes above them.
class TreeWriter {
 public:
  explicit TreeWriter(std::string directory)
      : directory_(std::move(directory)) {
    levels_.emplace_back(directory_);
  }

  void Add(const Cells& cells, size_t number = 0) {
    if (number == levels_.size()) levels_.emplace_back(directory_);
    Level& level = levels_[number];
    Cells& open = level.open;
    if (level.size() % GeoIndex::kFanout == 0) {
      if (level.size() > 0) Add(open, number + 1);
      open = cells;
    }
    open = {std::min(open.west, cells.west), std::min(open.south, cells.south),
            std::max(open.east, cells.east), std::max(open.north, cells.north)};
    level.columns[0].Add(cells.west);
    level.columns[1].Add(cells.south);
    level.columns[2].Add(cells.east - cells.west);
    level.columns[3].Add(cells.north - cells.south);
  }

  using Written = std::pair<uint64_t, std::array<PackedArrayPlace, 4>>;
  std::vector<Written> Write(HeapWriter& heap) {
    std::vector<Written> written;
    for (size_t number = 0; number < levels_.size(); ++number) {
      Level& level = levels_[number];
      if (number + 1 < levels_.size()) Add(level.open, number + 1);
      auto& [size, places] = written.emplace_back();
      size = level.size();
      for (size_t i = 0; i < places.size(); ++i)
        places[i] = level.columns[i].Write(heap);
    }
    return written;
  }

 private:
  struct Level {
    explicit Level(const std::string& in)
        : columns{PackedArrayWriter(in), PackedArrayWriter(in),
                  PackedArrayWriter(in), PackedArrayWriter(in)} {}
    uint64_t size() const { return columns[0].size(); }

    std::array<PackedArrayWriter, 4> columns;
    Cells open;  // Of the nodes that have no parent yet.
  };

  std::string directory_;
  std::deque<Level> levels_;
};

}  // namespace

Cells Cells::Of(const Box& box) {
  return {CellOf(box.west), CellOf(box.south), CellOf(box.east),
          CellOf(box.north)};
}

Cells Cells::Of(const Geometry& geometry) {
  return Of(geometry.box().value_or(Box{0, kBeyond, 0, kBeyond}));
}

std::optional<Cells> Cells::Of(TermView term) {
  if (!Geometry::IsDatatypeOf(term)) return std::nullopt;
  try {
    return Of(Geometry(term));
  } catch (const GeometryFault&) {
    return std::nullopt;
  }
}

bool Cells::IsOfEmptyGeometry() const { return south == CellOf(kBeyond); }

std::array<IdRange, 2> GeometryRanges(const Dictionary& dictionary) {
  const auto start = [&](const std::string& datatype) {
    const Term first = Term::Typed("", datatype);
    std::string scratch;
    return dictionary.LowerBound(xsd::OrderKeyOf(first.view(), scratch));
  };
  const auto range = [&](std::string_view datatype) {
    // No character of an IRI comes before this one.
    return IdRange{start(std::string(datatype)),
                   start(std::string(datatype) + '!')};
  };
  return {range(kGeoJsonLiteral), range(kWktLiteral)};
}

GeoIndex::GeoIndex(const Heap& heap, uint64_t offset) {
  HeaderReader header(heap, offset);
  ids_ = PackedArray(header);
  unplaced_size_ = header.Number();
  unplaced_ = PackedArray(header);
  levels_.resize(header.Number());
  for (Level& level : levels_) {
    level.size = header.Number();
    for (PackedArray& column : level.columns) column = PackedArray(header);
  }
}

uint64_t WriteGeoIndex(std::span<const IdRange> ranges,
                       absl::FunctionRef<TermView(Id)> decode,
                       const IndexWorkspace& workspace, HeapWriter& heap) {
  uint64_t count = 0;
  for (const IdRange& range : ranges) count += range.end - range.begin;
  uint64_t steps = 0;
  const auto cells_of = [&](Id id) {
    if (++steps % kTermsPerHeartbeat == 0)
      workspace.heartbeat(static_cast<double>(steps) / 2 /
                          static_cast<double>(count));
    return Cells::Of(decode(id));
  };
  KeySorter<__uint128_t> order(workspace.temp_directory,
                               workspace.memory_bytes / 2, count);
  PackedArrayWriter unplaced(workspace.temp_directory);
  for (const IdRange& range : ranges) {
    for (Id id = range.begin; id < range.end; ++id) {
      const std::optional<Cells> cells = cells_of(id);
      if (!cells || cells->IsOfEmptyGeometry()) unplaced.Add(id);
      if (!cells) continue;
      const uint64_t place = HilbertIndex(cells->west / 2 + cells->east / 2,
                                          cells->south / 2 + cells->north / 2);
      order.Add(__uint128_t{place} << 64 | id);
    }
  }
  PackedArrayWriter ids(workspace.temp_directory);
  TreeWriter tree(workspace.temp_directory);
  order.Drain([&](__uint128_t key) {
    ids.Add(static_cast<Id>(key));
    tree.Add(*cells_of(static_cast<Id>(key)));
  });

  const uint64_t unplaced_size = unplaced.size();
  const PackedArrayPlace ids_place = ids.Write(heap);
  const PackedArrayPlace unplaced_place = unplaced.Write(heap);
  const std::vector<TreeWriter::Written> levels = tree.Write(heap);
  HeaderWriter header(heap);
  ids_place.WriteTo(header);
  header.Number(unplaced_size);
  unplaced_place.WriteTo(header);
  header.Number(levels.size());
  for (const auto& [size, places] : levels) {
    header.Number(size);
    for (const PackedArrayPlace& place : places) place.WriteTo(header);
  }
  return header.offset();
}

}  // namespace trivium
