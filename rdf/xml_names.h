// The names of XML 1.0. Its fifth edition allows those of Turtle, but Expat and
// Xerces keep to the fourth, which has only the letters of Unicode 2.0.

#ifndef TRIVIUM_RDF_XML_NAMES_H_
#define TRIVIUM_RDF_XML_NAMES_H_

namespace trivium {

enum class XmlEdition { kFourth, kFifth };

// Whether a name without a colon may have `c`, as its `first` character or as a
// later one. Thread-safe.
bool IsXmlNameCharacter(char32_t c, bool first, XmlEdition edition);

}  // namespace trivium

#endif  // TRIVIUM_RDF_XML_NAMES_H_
