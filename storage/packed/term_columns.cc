#include "storage/packed/term_columns.h"

#include <algorithm>

namespace trivium {
namespace {

std::vector<LiteralForm> ReadForms(const Heap& heap, uint64_t offset,
                                   uint64_t count) {
  std::vector<LiteralForm> forms(count);
  for (LiteralForm& form : forms) {
    HeaderReader record(heap, offset);
    form.tag = static_cast<TermTag>(record.Number());
    form.has_value = record.Number() != 0;
    form.scale = record.Number();
    form.has_zone = record.Number() != 0;
    form.prefix = record.Bytes();
    form.suffix = record.Bytes();
    offset += record.consumed();
  }
  return forms;
}

}  // namespace

TermColumns::TermColumns(HeaderReader& header) {
  for (size_t kind = 1; kind < xsd::kValueKinds; ++kind) {
    begins_[kind + 1] = begins_[kind] + header.Number();
    columns_[kind] = {PackedArray(header), PackedArray(header),
                      PackedArray(header)};
  }
  const uint64_t offset = header.Offset();
  forms_ = ReadForms(header.heap(), offset, header.Number());
}

TermColumns::TermColumns(Id first_iri, Id first_literal) {
  constexpr auto kIri = static_cast<size_t>(xsd::ValueKind::kIri);
  begins_[kIri] = first_iri;
  std::fill(begins_.begin() + kIri + 1, begins_.end(), first_literal);
}

}  // namespace trivium
