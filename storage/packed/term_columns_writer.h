#ifndef TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_WRITER_H_
#define TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_WRITER_H_

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "rdf/term.h"
#include "storage/packed/heap.h"
#include "storage/packed/packed_array_writer.h"
#include "storage/packed/term_columns.h"

namespace trivium {

// Writes TermColumns in bounded memory.
class TermColumnsWriter {
 public:
  TermColumnsWriter(HeapWriter& heap, const std::string& temp_directory)
      : heap_(heap),
        form_numbers_(temp_directory),
        values_(temp_directory),
        synonyms_(temp_directory) {}

  // Terms come in the order of their order keys. Returns the part of the term's
  // key that the columns lack.
  std::string_view Add(TermView term, std::string_view order_key);

  // To be called in this order, with only a header begun in between.
  void WriteData();
  void WriteHeader(HeaderWriter& header) const;

 private:
  struct Run {
    uint64_t size = 0;
    std::array<PackedArrayPlace, 3> places;  // As in TermColumns::Columns.
  };

  std::string_view AddString(TermView term);
  void AddValue(TermView term, std::string_view order_key);
  void EndRun();
  // Of `form_`.
  size_t FormNumber();

  HeapWriter& heap_;
  std::array<Run, xsd::kValueKinds> runs_;
  // The run at hand.
  Run* run_ = runs_.data();
  PackedArrayWriter form_numbers_;
  PackedArrayWriter values_;
  PackedArrayWriter synonyms_;

  std::map<LiteralForm, size_t> numbers_;
  std::vector<const LiteralForm*> forms_;
  uint64_t forms_offset_ = 0;

  // Of the last term.
  LiteralForm form_;
  size_t form_number_ = 0;
  xsd::TypedValue value_;
  std::string value_part_;
  uint64_t earlier_synonyms_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_STORAGE_PACKED_TERM_COLUMNS_WRITER_H_
