// A long update is parsed in pieces, each of which is a whole request to the
// parser. Placeholders close what is open at the end of one piece, and bring
// the parser back to the same state at the start of the next. With them in
// capitals, a cut at the bar in
//
//   insert data { graph :g { :s :p [ :q 1 | , 2 ] } }
//
// gives
//
//   insert data { graph :g { :s :p [ :q 1 ] } }
//   INSERT DATA { GRAPH IRI { IRI IRI [ IRI IRI , 2 ] } }
//
// So every token of the text is accepted or refused as it would be uncut.

#ifndef TRIVIUM_GRAMMAR_CUT_H_
#define TRIVIUM_GRAMMAR_CUT_H_

#include <optional>
#include <string_view>
#include <vector>

#include "grammar/token_buffer.h"

namespace trivium::syntax {

struct Cut {
  // The kinds of the placeholders.
  std::vector<size_t> closing;
  std::vector<size_t> opening;
  // The rules that go on in the next piece.
  std::vector<const antlr4::ParserRuleContext*> open_rules;
};

// The cut at the decision that the parser is about to make in `rule`, if it is
// between two operations, or in DATA before a graph or after an object or a
// member of a collection. `ahead` is the text from the current token on.
std::optional<Cut> FindCut(const antlr4::ParserRuleContext& rule,
                           TokenBuffer& tokens, std::string_view ahead);

}  // namespace trivium::syntax

#endif  // TRIVIUM_GRAMMAR_CUT_H_
