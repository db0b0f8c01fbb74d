#include "storage/indexes/optional_indexes.h"

#include <string>
#include <vector>

#include "storage/indexes/text_index_writer.h"

namespace trivium {

OptionalIndexes::OptionalIndexes(const Heap& heap, uint64_t offset,
                                 uint64_t kinds) {
  HeaderReader header(heap, offset);
  if ((kinds & kTextIndex) != 0) text.emplace(heap, header.Offset());
  if ((kinds & kGeoIndex) != 0) geo.emplace(heap, header.Offset());
}

uint64_t OptionalIndexes::Write(const Dictionary& dictionary, uint64_t kinds,
                                const IndexWorkspace& workspace,
                                HeapWriter& heap) {
  const bool has_text = (kinds & kTextIndex) != 0;
  const bool has_geo = (kinds & kGeoIndex) != 0;
  std::vector<uint64_t> offsets;
  IndexWorkspace part = workspace;
  part.heartbeat = [&](double done) {
    workspace.heartbeat((static_cast<double>(offsets.size()) + done) /
                        (has_text && has_geo ? 2 : 1));
  };
  if (has_text) {
    offsets.push_back(WriteTextIndex(
        dictionary, (kinds & kStemsInTextIndex) != 0, part, heap));
  }
  if (has_geo) {
    std::string scratch;
    offsets.push_back(WriteGeoIndex(
        GeometryRanges(dictionary),
        [&](Id id) { return dictionary.Decode(id, scratch); }, part, heap));
  }
  HeaderWriter header(heap);
  for (const uint64_t offset : offsets) header.Offset(offset);
  return header.offset();
}

}  // namespace trivium
