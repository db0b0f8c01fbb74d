#ifndef TRIVIUM_RDF_INPUT_LIBARCHIVE_H_
#define TRIVIUM_RDF_INPUT_LIBARCHIVE_H_

#include <archive.h>
#include <archive_entry.h>

namespace trivium {

// The functions of libarchive. Few runs need it, and it brings several other
// libraries along, so it is not linked but loaded when first used.
class Libarchive {
 public:
  // Throws kUnsupported if it is not installed. Thread-safe.
  static const Libarchive& Get();

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared.
#define TRIVIUM_FUNCTION(name)     \
  decltype(&archive_##name) name = \
      reinterpret_cast<decltype(&archive_##name)>(Find("archive_" #name))
  // NOLINTEND(bugprone-macro-parentheses)

  TRIVIUM_FUNCTION(entry_filetype);
  TRIVIUM_FUNCTION(entry_hardlink);
  TRIVIUM_FUNCTION(entry_is_encrypted);
  TRIVIUM_FUNCTION(entry_pathname);
  TRIVIUM_FUNCTION(error_string);
  TRIVIUM_FUNCTION(filter_bytes);
  TRIVIUM_FUNCTION(read_data);
  TRIVIUM_FUNCTION(read_free);
  TRIVIUM_FUNCTION(read_header_position);
  TRIVIUM_FUNCTION(read_new);
  TRIVIUM_FUNCTION(read_next_header);
  TRIVIUM_FUNCTION(read_open);
  TRIVIUM_FUNCTION(read_set_options);
  TRIVIUM_FUNCTION(read_support_format_tar);
  TRIVIUM_FUNCTION(read_support_format_zip_streamable);

#undef TRIVIUM_FUNCTION

  decltype(&archive_errno) error_number =
      reinterpret_cast<decltype(&archive_errno)>(Find("archive_errno"));

 private:
  Libarchive() = default;

  static void* Find(const char* name);
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_LIBARCHIVE_H_
