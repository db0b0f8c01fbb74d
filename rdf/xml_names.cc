#include "rdf/xml_names.h"

#include <expat.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <new>
#include <string>

#include "rdf/unicode.h"

namespace trivium {
namespace {

bool ExpatAccepts(char32_t c, bool first) {
  std::string document = first ? "<" : "<a";
  AppendUtf8(c, document);
  document += "/>";
  XML_Parser parser = XML_ParserCreate("UTF-8");
  if (parser == nullptr) throw std::bad_alloc();
  const XML_Status status = XML_Parse(
      parser, document.data(), static_cast<int>(document.size()), XML_TRUE);
  XML_ParserFree(parser);
  return status == XML_STATUS_OK;
}

}  // namespace

bool IsXmlNameCharacter(char32_t c, bool first, XmlEdition edition) {
  if (first ? !IsPnCharsU(c) : !IsPnChars(c) && c != '.') return false;
  if (edition == XmlEdition::kFifth || c < 0x80) return true;
  // The fourth edition lists over 300 ranges. Expat has them, so it is asked.
  enum Answer : uint8_t { kUnknown, kNo, kYes };
  static std::array<std::array<std::atomic<Answer>, 2>, 0x10000> answers;
  if (c >= answers.size()) return false;
  std::atomic<Answer>& answer = answers[c][first ? 1 : 0];
  if (answer == kUnknown) answer = ExpatAccepts(c, first) ? kYes : kNo;
  return answer == kYes;
}

}  // namespace trivium
