#include "wcoj/participant.h"

#include <algorithm>
#include <array>
#include <utility>

namespace trivium {

size_t Participant::SlotOf(size_t position) const {
  return std::ranges::find(variables(),
                           pattern_.positions()[position].variable) -
         variables().begin();
}

size_t Participant::PositionToList(size_t slot, const Id* /*row*/) const {
  const std::span<const Position> positions = pattern_.positions();
  const auto has_it = [&](Position each) { return each.Is(variables()[slot]); };
  return std::ranges::find_if(positions, has_it) - positions.begin();
}

std::unique_ptr<Listing> Participant::List(
    size_t position, const Id* row, Listing::Limits /*limits*/,
    std::span<const uint64_t> /*frontier*/) {
  const size_t slot = SlotOf(position);
  Prepare(slot, row);
  std::vector<Id> values;
  std::array<Id, 256> batch;
  for (Produced produced = {.last = false}; !produced.last;) {
    produced = Produce(slot, batch);
    values.insert(values.end(), batch.begin(), batch.begin() + produced.count);
  }
  std::ranges::sort(values);
  return std::make_unique<SetListing>(std::move(values));
}

}  // namespace trivium
