#ifndef TRIVIUM_RDF_READERS_XML_NAME_FILTER_H_
#define TRIVIUM_RDF_READERS_XML_NAME_FILTER_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "absl/container/flat_hash_map.h"

namespace trivium {

// Lets Expat read the names of XML's fifth edition, such as <preț>. Within
// tags, each character that Expat would refuse gets a stand-in that it accepts.
// That is one character too, so places stay right.
class XmlNameFilter {
 public:
  // Appends the next piece of a document to `out`, and takes it off `in`. A few
  // bytes may be left for the next call, unless this is the `last`. Throws
  // XmlContentError if the stand-ins run out.
  void Filter(std::string_view& in, bool last, std::string& out);

  // Whether any name has been changed.
  bool has_stand_ins() const { return !stand_ins_.empty(); }

  // The name that was written, for one that Expat reports.
  std::string Restore(std::string_view name) const;

 private:
  size_t PassText(std::string_view in);
  size_t PassTag(std::string_view in);
  size_t PassEnclosed(std::string_view in, size_t limit);
  char32_t StandInFor(char32_t c, bool first);

  bool in_tag_ = false;
  // If not empty, what ends the current value, comment, instruction or CDATA.
  std::string_view closer_;
  char previous_ = 0;
  absl::flat_hash_map<char32_t, char32_t> stand_ins_;
  // Has every character that could be a stand-in and has been in a name.
  absl::flat_hash_map<char32_t, char32_t> originals_;
  size_t tried_ = 0;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_XML_NAME_FILTER_H_
