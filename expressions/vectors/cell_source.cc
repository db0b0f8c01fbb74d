#include "expressions/vectors/cell_source.h"

#include <limits>

#include "rdf/xsd/sort_key.h"

namespace trivium::expressions {
namespace {

using Kind = xsd::ValueKind;
using Type = Cell::Type;

// A batch of longer texts could take much more memory than one row at a time.
constexpr size_t kLongestCopy = size_t{16} << 10;

Cell TextCell(Type type, std::string_view text, Id id) {
  if (text.size() > std::numeric_limits<uint32_t>::max())
    return {.type = Type::kOpaque, .id = id};
  return {.type = type,
          .size = static_cast<uint32_t>(text.size()),
          .text = text.empty() ? "" : text.data(),
          .id = id};
}

}  // namespace

// Opaque if the columns lack its value.
[[gnu::always_inline]] inline Cell CellSource::OrderedLiteral(Kind kind,
                                                              Id id) const {
  const size_t number = columns_.FormNumberOf(kind, id);
  const LiteralForm& form = columns_.forms()[number];
  if (kind == Kind::kString && !form.prefix.empty()) {
    return {.type = Type::kString,
            .form = static_cast<uint16_t>(form.suffix.empty() ? 0 : number + 1),
            .text = nullptr,
            .id = id};
  }
  if (!form.has_value) return {.type = Type::kOpaque, .id = id};
  Cell cell = {.type = Type::kInteger,
               .scale = form.scale,
               .integer = columns_.ValueOf(kind, id),
               .id = id};
  if (form.tag == TermTag::kDecimal) {
    cell.type = Type::kDecimal;
  } else if (form.tag == TermTag::kDouble) {
    cell = {.type = Type::kDouble, .real = *cell.ToDouble(), .id = id};
  } else if (kind == Kind::kBoolean) {
    cell.type = Type::kBoolean;
  } else if (kind != Kind::kNumber) {
    cell.type = Type::kTime;
    cell.form = 2 * static_cast<int>(kind) + (form.has_zone ? 1 : 0);
    cell.size = static_cast<uint32_t>(cell.integer);
    cell.integer = static_cast<int64_t>(columns_.RankOf(kind, id));
  }
  return cell;
}

void CellSource::Load(Columns::Column ids, Selection rows, bool with_text,
                      Cell* out, CellText& text) {
  text.copied.Clear();
  text_rows_.clear();
  // Neighbouring rows mostly have one kind.
  Kind kind = Kind::kError;
  IdRange run;
  for (const uint32_t row : rows) {
    const Id id = ids[row];
    Cell& cell = out[row];
    if (!run.Contains(id)) {
      if (IntegerId::Is(id) || id == kNoId) {
        cell =
            id == kNoId ? Cell::Error() : Cell::Integer(IntegerId::ValueOf(id));
        continue;
      }
      kind = id < columns_.ordered_size() ? columns_.KindOf(id) : Kind::kOther;
      run = columns_.Run(kind);
    }
    if (kind <= Kind::kIri) {
      cell = {.type = kind == Kind::kIri ? Type::kIri : Type::kBlank,
              .text = nullptr,
              .id = id};
    } else {
      cell = kind >= Kind::kOther ? Cell::Opaque() : OrderedLiteral(kind, id);
    }
    if (cell.is_opaque()) [[unlikely]] {
      value_.SetId(id, terms_);
      cell = CellOf(value_, text);
    } else if (with_text && cell.is_text()) {
      text_rows_.push_back(row);
    }
  }
  if (!text_rows_.empty()) LoadText(out, text);
}

void CellSource::LoadText(Cell* out, CellText& text) {
  text_ids_.resize(text_rows_.size());
  text_terms_.resize(text_rows_.size());
  for (size_t i = 0; i < text_rows_.size(); ++i)
    text_ids_[i] = out[text_rows_[i]].id;
  dictionary_.Decode(text_ids_, text.decoded, text_terms_.data(), kLongestCopy);
  for (size_t i = 0; i < text_rows_.size(); ++i) {
    Cell& cell = out[text_rows_[i]];
    const std::string_view key = text_terms_[i].key();
    if (key.empty()) {
      cell.type = Type::kOpaque;
      continue;
    }
    const size_t suffix =
        cell.form == 0 ? 0 : columns_.forms()[cell.form - 1].suffix.size();
    cell.text = key.data() + 1;
    cell.size = key.size() - 1 - suffix;
  }
}

Cell CellSource::CellOf(const Value& value) {
  const Id id = value.id();
  const Cell opaque = {.type = Type::kOpaque, .id = id};
  switch (value.type()) {
    case Kind::kError:
      return Cell::Error();
    case Kind::kBlank:
      return TextCell(Type::kBlank, value.text(), id);
    case Kind::kIri:
      return TextCell(Type::kIri, value.text(), id);
    case Kind::kString:
      return CellOfString(value);
    default:
      break;
  }
  if (value.came_as_term() && id == kNoId) return opaque;
  if (value.type() == Kind::kBoolean)
    return {
        .type = Type::kBoolean, .integer = value.boolean() ? 1 : 0, .id = id};
  if (value.is_time() && id < columns_.ordered_size())
    return OrderedLiteral(value.type(), id);
  if (!value.is_number()) return opaque;

  const xsd::Number& number = value.number();
  if (number.type() == TermTag::kDouble)
    return {.type = Type::kDouble, .real = number.ToDouble(), .id = id};
  const auto coefficient =
      number.is_exact() ? number.exact().SmallCoefficient() : std::nullopt;
  if (!coefficient || number.exact().scale() > Cell::kMaxScale) return opaque;
  return {.type = number.type() == TermTag::kInteger ? Type::kInteger
                                                     : Type::kDecimal,
          .scale = static_cast<uint8_t>(number.exact().scale()),
          .form = static_cast<uint16_t>(!value.came_as_term() &&
                                        value.is_short_number()),
          .integer = *coefficient,
          .id = id};
}

Cell CellSource::CellOf(const Value& value, CellText& text) {
  Cell cell = CellOf(value);
  if (!cell.is_text()) return cell;
  if (cell.size > kLongestCopy) return {.type = Type::kOpaque, .id = cell.id};
  cell.text = text.copied.Copy(cell.view()).data();
  return cell;
}

Cell CellSource::CellOfString(const Value& value) {
  Cell cell = TextCell(Type::kString, value.text(), value.id());
  if (value.lang_dir().empty()) return cell;
  auto known = language_numbers_.find(value.lang_dir());
  if (known == language_numbers_.end()) {
    const size_t number = columns_.forms().size() + languages_.size() + 1;
    if (number > std::numeric_limits<uint16_t>::max())
      return {.type = Type::kOpaque, .id = value.id()};
    known = language_numbers_
                .emplace(languages_.emplace_back(value.lang_dir()), number)
                .first;
  }
  cell.form = known->second;
  return cell;
}

std::string_view CellSource::LanguageOf(const Cell& string) const {
  if (string.form == 0) return {};
  const size_t stored = columns_.forms().size();
  return string.form <= stored ? columns_.forms()[string.form - 1].lang_dir()
                               : languages_[string.form - 1 - stored];
}

void CellSource::SetValue(const Cell& cell, bool by_value, Value& value) const {
  const bool has_text = cell.is_text() && cell.text != nullptr;
  if (cell.type == Type::kString && has_text)
    return value.SetString(cell.view(), LanguageOf(cell));
  if (cell.type == Type::kIri && has_text) return value.SetIri(cell.view());
  if (cell.id != kNoId && !(by_value && cell.is_number()))
    return value.SetId(cell.id, terms_);
  if (cell.type == Type::kBoolean) return value.SetBoolean(cell.integer != 0);
  if (cell.type == Type::kDouble)
    return value.SetNumber(xsd::Number(TermTag::kDouble, cell.real));
  if (cell.type == Type::kInteger)
    return value.SetNumber(xsd::Number::Integer(cell.integer));
  if (cell.type != Type::kDecimal) return value.SetError();
  xsd::Number decimal(TermTag::kDecimal,
                      *xsd::Decimal::FromSmall(cell.integer, cell.scale));
  cell.form != 0 ? value.SetShortNumber(std::move(decimal))
                 : value.SetNumber(std::move(decimal));
}

Id CellSource::Intern(const Cell& cell, bool loosely) {
  if (cell.id != kNoId) return loosely ? cell.id : terms_.Tighten(cell.id);
  if (cell.type == Type::kError) return kNoId;
  if (loosely && cell.type == Type::kInteger && IntegerId::Fits(cell.integer))
    return IntegerId::Of(cell.integer);
  if (cell.type == Type::kInteger) return InternInteger(cell.integer);
  SetValue(cell, /*by_value=*/false, value_);
  return loosely ? terms_.InternLoosely(value_.term()) : value_.Intern(terms_);
}

Id CellSource::InternInteger(int64_t integer) {
  // Enough for years, lengths and small counts.
  constexpr size_t kRemembered = 512;
  integers_.resize(kRemembered, {0, kNoId});
  auto& [known, id] = integers_[static_cast<uint64_t>(integer) % kRemembered];
  if (known == integer && id != kNoId) return id;
  value_.SetNumber(xsd::Number::Integer(integer));
  id = value_.Intern(terms_);
  known = integer;
  return id;
}

bool CellSource::AppendSortKey(const Cell& cell, std::string& key) const {
  if (cell.type == Type::kDouble ||
      (cell.is_exact() && xsd::SurvivesDouble(cell.integer))) {
    xsd::AppendSortKey(*cell.ToDouble(), key);
    return true;
  }
  if (!cell.is_text() || cell.text == nullptr) return false;
  const Kind kind = cell.type == Type::kString ? Kind::kString
                    : cell.type == Type::kIri  ? Kind::kIri
                                               : Kind::kBlank;
  xsd::AppendSortKey(kind, cell.view(), LanguageOf(cell), key);
  return true;
}

}  // namespace trivium::expressions
