#ifndef TRIVIUM_RDF_READERS_LEXER_H_
#define TRIVIUM_RDF_READERS_LEXER_H_

#include <cstddef>
#include <string>
#include <string_view>

#include "rdf/readers/text_input.h"
#include "rdf/term.h"

namespace trivium {

// The terminals of N-Triples, N-Quads, Turtle, TriG and JSON. The parser looks
// at the next byte and calls the Read function for the token that starts with
// it. These return the content, unescaped and valid, in a view that lasts until
// the next call.
class Lexer : public TextInput {
 public:
  using TextInput::TextInput;

  // Skips spaces and a comment, starts a token, and returns its first byte.
  int NextInLine() {
    for (;; Skip()) {
      StartToken();
      const int c = Peek();
      if (c == '#') return SkipComment();
      if (c != ' ' && c != '\t') return c;
    }
  }

  // The same across lines.
  int Next() {
    for (;; Skip()) {
      const int c = NextInLine();
      if (c != '\n' && c != '\r') return c;
    }
  }

  // Whether the next byte is `c`, which is then skipped.
  bool Accept(char c) {
    if (Peek() != c) return false;
    Skip();
    return true;
  }

  // The same for several bytes.
  bool Accept(std::string_view bytes) {
    for (size_t i = 0; i < bytes.size(); ++i) {
      if (Peek(i) != bytes[i]) return false;
    }
    Skip(bytes.size());
    return true;
  }

  std::string_view ReadIri();
  // If so, and if that IRI is absolute, DoubtOf need not scan it again.
  bool iri_was_plain() const { return iri_was_plain_; }
  std::string_view ReadShortString();
  std::string_view ReadShortOrLongString();
  std::string_view ReadJsonString();
  std::string_view ReadBlankLabel();
  // With its base direction. Also reads the directives that start with "@".
  std::string_view ReadLanguage();
  // The string after VERSION. Every version is read alike.
  void SkipVersion();
  // A keyword, or the prefix before a colon. Empty if there is neither.
  std::string_view ReadWord();
  // From the colon on. Continues the token that ReadWord began.
  std::string_view ReadLocalName();
  void ReadNumber(Term& term);

 private:
  int SkipComment();
  // Skips the start of an IRI. Returns whether that is all of it.
  bool SkipPlainIri();
  // Skips valid UTF-8 up to the end or an ASCII byte for which `stop` holds,
  // and returns that. `stop` must hold for 0 and for all negative bytes.
  template <typename Stop>
  int SkipUntil(Stop stop);
  std::string_view ReadString(size_t quotes, char32_t (Lexer::*read_escape)() =
                                                 &Lexer::ReadStringEscape);
  char32_t ReadHexDigits(size_t count);
  char32_t ReadCodePointEscape();
  char32_t ReadJsonEscape();
  void RequireCharacter(char32_t escaped) const;
  char32_t ReadStringEscape();
  void SkipNameCharacters(bool local);
  size_t NameCharacterLength(size_t ahead, bool local);
  bool AtLabelStart();
  size_t SkipDigits();
  bool AtExponent(size_t ahead);

  // Content is a part of the token until an escape forces a copy.
  void StartContent();
  void ReplaceEscape(size_t start, char32_t c);
  std::string_view Content();

  std::string unescaped_;
  size_t uncopied_ = 0;  // An offset in the token.
  bool iri_was_plain_ = false;
};

}  // namespace trivium

#endif  // TRIVIUM_RDF_READERS_LEXER_H_
