#include "grammar/sparql_text.h"

#include <span>
#include <variant>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "grammar/functions.h"
#include "rdf/writers/term_text.h"

namespace trivium {
namespace {

using absl::StrCat;
using algebra::Expression;
using algebra::Path;

template <typename Items, typename TextOf>
std::string Joined(const Items& items, std::string_view separator,
                   TextOf text_of) {
  std::string text;
  for (const auto& item : items) {
    if (&item != &items.front()) text.append(separator);
    text.append(text_of(item));
  }
  return text;
}

std::string TermText(const Term& term) { return NTriplesText(term.view()); }

// How tightly a path binds. Needless brackets could pass the limit on nesting.
enum Precedence { kAlternative, kSequence, kInverse, kRepetition, kPrimary };

std::string PathText(const Path& path, Precedence least) {
  const auto operands = [&](const char* separator, Precedence precedence) {
    return Joined(path.operands, separator, [=](const Path& operand) {
      return PathText(operand, precedence);
    });
  };
  const auto as = [least](Precedence own, const std::string& text) {
    return own < least ? StrCat("(", text, ")") : text;
  };
  switch (path.kind) {
    case Path::Kind::kLink:
      break;
    case Path::Kind::kNegatedSet:
      return StrCat("!(", Joined(path.iris, "|", TermText), ")");
    case Path::Kind::kInverse:
      return as(kInverse, "^" + operands("", kRepetition));
    case Path::Kind::kZeroOrMore:
      return as(kRepetition, operands("", kPrimary) + "*");
    case Path::Kind::kOneOrMore:
      return as(kRepetition, operands("", kPrimary) + "+");
    case Path::Kind::kZeroOrOne:
      return as(kRepetition, operands("", kPrimary) + "?");
    case Path::Kind::kRepeat:
      return as(kRepetition, operands("", kPrimary) + SparqlText(path.counts));
    case Path::Kind::kSequence:
      return as(kSequence, operands("/", kInverse));
    case Path::Kind::kAlternative:
      return as(kAlternative, operands("|", kSequence));
  }
  return TermText(path.iris[0]);
}

std::string ListText(std::span<const Expression> operands,
                     std::string_view separator) {
  const auto text_of = [](const Expression& each) { return SparqlText(each); };
  return StrCat("(", Joined(operands, separator, text_of), ")");
}

std::string BuiltInText(const Expression& call) {
  using Function = algebra::Function;
  const std::span operands(call.operands);
  const auto prefixed = [&](const char* sign) {
    return StrCat("(", sign, ListText(operands, ""), ")");
  };
  switch (call.function) {
    case Function::kOr:
      return ListText(operands, " || ");
    case Function::kAnd:
      return ListText(operands, " && ");
    case Function::kIn:
    case Function::kNotIn:
      return StrCat("(", SparqlText(operands[0]),
                    call.function == Function::kIn ? " IN " : " NOT IN ",
                    ListText(operands.subspan(1), ", "), ")");
    case Function::kNot:
      return prefixed("!");
    case Function::kUnaryPlus:
      return prefixed("+");
    case Function::kUnaryMinus:
      return prefixed("-");
    case Function::kBound:
      return "BOUND" + ListText(operands, "");
    default:
      break;
  }
  const std::string name(syntax::NameOf(call.function));
  return absl::ascii_isalpha(name[0])
             ? name + ListText(operands, ", ")
             : ListText(operands, StrCat(" ", name, " "));
}

}  // namespace

std::string NameInText(algebra::Variable variable) {
  return StrCat("v", variable);
}

std::string SparqlText(const algebra::Node& node) {
  const Term* term = std::get_if<Term>(&node);
  return term != nullptr ? TermText(*term)
                         : "?" + NameInText(std::get<algebra::Variable>(node));
}

std::string SparqlText(Path::Counts counts) {
  if (counts.least == counts.most) return StrCat("{", counts.least, "}");
  if (counts.most == Path::kUnbounded) return StrCat("{", counts.least, ",}");
  return StrCat("{", counts.least, ",", counts.most, "}");
}

std::string SparqlText(const algebra::Bgp& bgp) {
  std::string text;
  for (const auto& [subject, predicate, object] : bgp.triples) {
    absl::StrAppend(&text, SparqlText(subject), " ", SparqlText(predicate), " ",
                    SparqlText(object), " . ");
  }
  for (const auto& [subject, path, object] : bgp.paths) {
    absl::StrAppend(&text, SparqlText(subject), " ",
                    PathText(path, kAlternative), " ", SparqlText(object),
                    " . ");
  }
  return text;
}

std::string SparqlText(const algebra::ShortestPaths& block) {
  using Block = algebra::ShortestPaths;
  const auto iri = [](std::string_view name) {
    return TermText(Term::Iri(std::string(Block::kNamespace).append(name)));
  };
  std::string text =
      StrCat("SERVICE ", iri(block.all ? Block::kAllName : Block::kOneName),
             " { ", SparqlText(algebra::Bgp{.paths = {block.pattern}}));
  for (size_t i = 0; i < block.outputs.size(); ++i) {
    if (const auto variable = block.outputs[i])
      absl::StrAppend(&text, "[] ", iri(Block::kOutputNames[i]), " ?",
                      NameInText(*variable), " . ");
  }
  return text + "} ";
}

std::string SparqlText(const Expression& expression) {
  switch (expression.kind) {
    case Expression::Kind::kVariable:
      return "?" + NameInText(expression.variable);
    case Expression::Kind::kConstant:
      return TermText(expression.term);
    case Expression::Kind::kIriCall:
      return TermText(expression.term) + ListText(expression.operands, ", ");
    default:
      return BuiltInText(expression);
  }
}

std::string SparqlText(const algebra::Dataset& dataset) {
  std::string text;
  for (const Term& graph : dataset.default_graphs)
    absl::StrAppend(&text, "FROM ", TermText(graph), " ");
  for (const Term& graph : dataset.named_graphs)
    absl::StrAppend(&text, "FROM NAMED ", TermText(graph), " ");
  return text;
}

}  // namespace trivium
