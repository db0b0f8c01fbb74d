#include "storage/packed/term_columns_writer.h"

#include <bit>
#include <cstdlib>
#include <optional>

#include "rdf/xsd/sort_key.h"

namespace trivium {
namespace {

using enum xsd::ValueKind;

// Opening a store reads all forms. Wikidata has some 600 languages.
constexpr size_t kMostForms = 4096;
constexpr size_t kLongestLanguage = 63;

// Up to here, a power of ten and the coefficient are exact as doubles.
constexpr int64_t kMostScale = 18;
constexpr int64_t kMostCoefficient = int64_t{1} << 53;

// What TermColumns::ValueOf is to give, if it can.
std::optional<int64_t> ColumnValueOf(const xsd::TypedValue& value,
                                     uint8_t& scale) {
  if (value.kind == kBoolean) return value.boolean ? 1 : 0;
  if (value.kind == kDuration) return std::nullopt;
  if (IsTime(value.kind)) {
    if (std::abs(value.time.year) > PackedDate::kMaxYear) return std::nullopt;
    return PackedDate::Of(value.time);
  }
  const auto decimal = value.number.To(TermTag::kDecimal);
  if (!decimal || value.number.type() == TermTag::kFloat) return std::nullopt;
  const auto coefficient = decimal->exact().SmallCoefficient();
  if (!coefficient || std::abs(*coefficient) > kMostCoefficient ||
      decimal->exact().scale() > kMostScale ||
      // These differ for -0.
      std::bit_cast<uint64_t>(decimal->ToDouble()) !=
          std::bit_cast<uint64_t>(value.number.ToDouble()))
    return std::nullopt;
  scale = decimal->exact().scale();
  return coefficient;
}

}  // namespace

std::string_view TermColumnsWriter::Add(TermView term,
                                        std::string_view order_key) {
  const xsd::ValueKind kind = xsd::KindOfKey(order_key);
  Run& run = runs_[static_cast<size_t>(kind)];
  if (&run != run_) EndRun();
  run_ = &run;
  ++run.size;
  if (kind == kString) return AddString(term);
  if (!HasSynonyms(kind)) return term.key();
  AddValue(term, order_key);
  return term.value();
}

std::string_view TermColumnsWriter::AddString(TermView term) {
  const std::string_view text = term.value();
  const std::string_view suffix = term.key().substr(1 + text.size());
  if (form_.tag != term.tag() || form_.prefix.empty() ||
      form_.suffix != suffix) {
    form_ = {std::string(term.key().substr(0, 1)), std::string(suffix),
             term.tag()};
    if (!suffix.empty() && !numbers_.contains(form_) &&
        (forms_.size() >= kMostForms ||
         term.lang_dir().size() > kLongestLanguage))
      form_ = {.tag = term.tag()};
    form_number_ = FormNumber();
  }
  form_numbers_.Add(form_number_);
  return form_.prefix.empty() ? term.key() : text;
}

void TermColumnsWriter::AddValue(TermView term, std::string_view order_key) {
  value_.Parse(term);
  form_ = {.prefix = std::string(
               term.key().substr(0, term.key().size() - term.value().size())),
           .tag = term.tag(),
           .has_zone = IsTime(value_.kind) && value_.time.zone};
  const std::optional<int64_t> value = ColumnValueOf(value_, form_.scale);
  form_.has_value = value.has_value();
  form_numbers_.Add(FormNumber());

  // A place without a value repeats one, so as not to widen the column.
  values_.Add(!value && values_.size() > 0
                  ? values_.min()
                  : value.value_or(0) + TermColumns::kBias);

  const std::string_view part = xsd::ValuePartOf(order_key);
  earlier_synonyms_ = part == value_part_ ? earlier_synonyms_ + 1 : 0;
  value_part_ = part;
  synonyms_.Add(earlier_synonyms_);
}

size_t TermColumnsWriter::FormNumber() {
  const auto [entry, added] = numbers_.try_emplace(form_, forms_.size());
  if (added) forms_.push_back(&entry->first);
  return entry->second;
}

void TermColumnsWriter::EndRun() {
  run_->places = {form_numbers_.Write(heap_), values_.Write(heap_),
                  synonyms_.Write(heap_)};
}

void TermColumnsWriter::WriteData() {
  EndRun();
  forms_offset_ = heap_.size();
  for (const LiteralForm* form : forms_) {
    HeaderWriter record(heap_);
    record.Number(static_cast<uint64_t>(form->tag));
    record.Number(form->has_value ? 1 : 0);
    record.Number(form->scale);
    record.Number(form->has_zone ? 1 : 0);
    record.Bytes(form->prefix);
    record.Bytes(form->suffix);
  }
}

void TermColumnsWriter::WriteHeader(HeaderWriter& header) const {
  for (size_t kind = 1; kind < runs_.size(); ++kind) {
    header.Number(runs_[kind].size);
    for (const PackedArrayPlace& place : runs_[kind].places)
      place.WriteTo(header);
  }
  header.Offset(forms_offset_);
  header.Number(forms_.size());
}

}  // namespace trivium
