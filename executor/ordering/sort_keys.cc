#include "executor/ordering/sort_keys.h"

#include <algorithm>
#include <bit>

#include "expressions/comparison.h"
#include "grammar/shape.h"
#include "rdf/xsd/sort_key.h"

namespace trivium {
namespace {

// Its last `bytes` bytes, the highest first.
void AppendNumber(uint64_t number, size_t bytes, std::string& key) {
  number = __builtin_bswap64(number << 8 * (sizeof number - bytes));
  key.append(reinterpret_cast<const char*>(&number), bytes);
}

size_t BytesOf(uint64_t number) { return (std::bit_width(number | 1) + 7) / 8; }

}  // namespace

SortKeys::SortKeys(const Plan::OrderBy& plan,
                   ExpressionEnvironment& environment)
    : tie_breakers_(plan.tie_breakers ? &*plan.tie_breakers : nullptr),
      computed_(plan.computed),
      terms_(*environment.terms),
      order_(*environment.terms),
      first_literal_(environment.terms->dictionary()
                         .columns()
                         .Run(xsd::ValueKind::kIri)
                         .end),
      ordered_size_(environment.terms->dictionary().columns().ordered_size()),
      place_bytes_(BytesOf(order_.last_place())) {
  for (const auto& [expression, descending] : plan.conditions) {
    const std::optional variable = IsVariable(expression)
                                       ? std::optional(expression.variable)
                                       : std::nullopt;
    parts_.push_back(
        {std::make_unique<CompiledExpression>(expression, environment),
         variable, variable && !plan.computed.Contains(*variable), descending});
  }
}

void SortKeys::LoadPlaces(Part& part, const Columns& rows) {
  const Columns::Column ids = rows[*part.variable];
  part.places.resize(rows.size());
  unordered_.clear();
  for (uint32_t row = 0; row < rows.size(); ++row) {
    if (ids[row] < ordered_size_) {
      part.places[row] = order_.PlaceOf(ids[row]);
    } else {
      unordered_.push_back(row);
    }
  }
  const auto search = [&](Selection fresh) {
    for (const uint32_t row : fresh)
      part.places[row] = order_.PlaceOf(ids[row]);
  };
  part.searched.Fill(
      unordered_, [ids](uint32_t row) { return ids[row]; }, search,
      [](uint64_t) { return true; }, part.places.data());
}

void SortKeys::Load(const Columns& rows) {
  for (Part& part : parts_) {
    if (part.is_stored) {
      LoadPlaces(part, rows);
    } else {
      part.cells = part.expression->CellsOf(rows, /*with_text=*/true);
    }
  }
}

std::string_view SortKeys::KeyOf(const Columns& rows, size_t index) {
  key_.clear();
  for (Part& part : parts_) {
    const size_t begin = key_.size();
    if (!part.is_stored) {
      part.expression->AppendSortKey(part.cells[index], rows, index, key_);
    } else {
      AppendNumber(part.places[index], place_bytes_, key_);
      if (part.places[index] % 2 != 0)
        expressions::AppendSortKey(
            part.expression->ValueOf(rows.Row(index, row_)), key_);
    }
    if (!part.descending) continue;
    for (char& byte : std::span(key_).subspan(begin))
      byte = static_cast<char>(~byte);
  }
  if (tie_breakers_ == nullptr) return key_;
  for (const Variable variable : *tie_breakers_) {
    // The id of a computed term differs from run to run, but its hash does not.
    if (const Id id = rows[variable][index]; computed_.Contains(variable)) {
      AppendNumber(id == kNoId ? 0
                               : std::hash<std::string_view>()(
                                     terms_.Decode(id, text_).key()),
                   sizeof id, key_);
      continue;
    }
    // The length, then the bytes.
    const uint64_t number = TieBreakerOf(rows[variable][index]);
    const size_t bytes = BytesOf(number);
    AppendNumber(uint64_t{bytes} << 8 * bytes | number, bytes + 1, key_);
  }
  return key_;
}

uint64_t SortKeys::LeastStart(const Part& part, size_t index) const {
  const uint64_t flip = part.descending ? ~uint64_t{0} : 0;
  if (part.is_stored)
    return (part.places[index] ^ flip) << 8 * (sizeof flip - place_bytes_);
  const expressions::Cell& cell = part.cells[index];
  const std::optional<double> number =
      cell.is_number() ? cell.ToDouble() : std::nullopt;
  if (!number) return 0;
  return (uint64_t{xsd::KeyByteOf(xsd::ValueKind::kNumber)} << 56 |
          xsd::OrderedBits(*number) >> 8) ^
         flip;
}

bool SortKeys::Follows(const Id* row, const Id* other) const {
  for (const Part& part : parts_) {
    if (!part.variable) return false;
    const Id own = row[*part.variable];
    const Id its = other[*part.variable];
    if (own == its) continue;
    // Blank nodes and IRIs have no synonyms.
    return std::max(own, its) < first_literal_ &&
           (own > its) != part.descending;
  }
  if (tie_breakers_ == nullptr) return true;
  for (const Variable variable : *tie_breakers_) {
    if (row[variable] != other[variable])
      return !computed_.Contains(variable) &&
             TieBreakerOf(row[variable]) > TieBreakerOf(other[variable]);
  }
  return true;
}

size_t SortKeys::SelectBefore(const Columns& rows, std::string_view key,
                              const Id* row, uint32_t* kept) {
  Part& first = parts_[0];
  size_t count = 0;
  for (uint32_t index = 0; index < rows.size(); ++index) {
    kept[count] = index;
    count += Follows(rows.Row(index, row_), row) ? 0 : 1;
  }
  if (count == 0) return 0;
  if (first.is_stored) {
    LoadPlaces(first, rows);
  } else {
    first.cells = first.expression->CellsOf(rows, /*with_text=*/true);
  }
  uint64_t start = ~uint64_t{0};
  key.copy(reinterpret_cast<char*>(&start), sizeof start);
  start = __builtin_bswap64(start);
  return std::remove_if(
             kept, kept + count,
             [&](uint32_t index) { return LeastStart(first, index) > start; }) -
         kept;
}

}  // namespace trivium
