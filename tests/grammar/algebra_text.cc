#include "tests/grammar/algebra_text.h"

#include <algorithm>

#include "grammar/sparql_text.h"

namespace trivium {
namespace {

template <typename Enum>
std::string Name(Enum value, const std::vector<std::string>& names) {
  return names[std::min(static_cast<size_t>(value), names.size() - 1)];
}

class Printer {
 public:
  explicit Printer(const algebra::Query& query) : names_(query.variables) {}

  std::string Text(const algebra::PatternPtr& pattern) const {
    return std::visit([this](const auto& node) { return this->Text(node); },
                      pattern->node);
  }

 private:
  // Leaves out the empty parts.
  template <typename... Parts>
  std::string List(const std::string& head, const Parts&... parts) const {
    return "(" + Text(std::vector{head, Text(parts)...}) + ")";
  }

  template <typename Item>
  std::string Text(const std::vector<Item>& items) const {
    std::string text;
    for (const Item& item : items) {
      const std::string part = Text(item);
      if (!text.empty() && !part.empty()) text += ' ';
      text += part;
    }
    return text;
  }

  static std::string Text(const std::string& text) { return text; }

  std::string Text(algebra::Variable variable) const {
    const std::string& name = names_[variable];
    if (name.empty()) return "?" + std::to_string(variable);
    const auto primes = std::count(names_.data(), &name, name);
    return "?" + name + std::string(primes, '\'');
  }

  static std::string Text(const Term& term) {
    return term.empty() ? "UNDEF" : std::string(term.view().value());
  }

  std::string Text(const algebra::Node& node) const {
    return std::visit([this](const auto& part) { return this->Text(part); },
                      node);
  }

  std::string Text(const algebra::Path& path) const {
    if (path.kind == algebra::Path::Kind::kLink) return Text(path.iris);
    if (path.kind == algebra::Path::Kind::kRepeat)
      return List(SparqlText(path.counts), path.operands);
    return List(Name(path.kind, {"", "!", "^", "*", "+", "?", "", "/", "|"}),
                path.iris, path.operands);
  }

  std::string Text(const algebra::Expression& expression) const {
    using enum algebra::Expression::Kind;
    if (expression.kind == kVariable) return Text(expression.variable);
    if (expression.kind == kConstant) return Text(expression.term);
    if (expression.kind == kExists) return List("exists", expression.pattern);
    if (expression.kind == kIriCall) {
      return List(Text(expression.term), expression.operands);
    }
    return List(Name(expression.function,
                     {"||", "&&", "in", "notin", "!", "=", "!=", "<", "<=", ">",
                      ">=", "+", "-", "*", "/", "plus", "minus", "call"}),
                expression.operands);
  }

  std::string Text(const algebra::Aggregate& call) const {
    const std::string name = Name(
        call.kind, {"count", "sum", "min", "max", "avg", "sample", "concat"});
    return List(Text(call.result), name + (call.distinct ? " distinct" : ""),
                call.argument ? Text(*call.argument) : Text(call.star));
  }

  std::string Text(const algebra::Assignment& a) const {
    return List(Text(a.variable), a.expression);
  }
  std::string Text(const algebra::OrderCondition& c) const {
    return List(c.descending ? "desc" : "asc", c.expression);
  }
  std::string Text(const algebra::TriplePattern& p) const {
    return List("", p.subject, p.predicate, p.object);
  }
  std::string Text(const algebra::PathPattern& p) const {
    return List("path", p.subject, p.path, p.object);
  }
  std::string Text(const algebra::Bgp& p) const {
    return List("bgp", p.triples, p.paths);
  }
  std::string Text(const algebra::Join& p) const {
    return List("join", p.operands);
  }
  std::string Text(const algebra::Union& p) const {
    return List("union", p.operands);
  }
  std::string Text(const algebra::LeftJoin& p) const {
    return List("leftjoin", p.left, p.right, p.conditions);
  }
  std::string Text(const algebra::Minus& p) const {
    return List("minus", p.left, p.right);
  }
  std::string Text(const algebra::Lateral& p) const {
    return List("lateral", p.left, p.right);
  }
  std::string Text(const algebra::Included& p) const {
    return List("include", p.definition, p.columns, p.variables);
  }
  std::string Text(const algebra::Filter& p) const {
    return List("filter", p.input, p.conditions);
  }
  std::string Text(const algebra::Extend& p) const {
    return List("extend", p.input, p.assignments);
  }
  std::string Text(const algebra::Values& p) const {
    return List("values", p.variables, p.rows);
  }
  std::string Text(const algebra::Graph& p) const {
    return List("graph", p.name, p.input);
  }
  std::string Text(const algebra::Service& p) const {
    return List(p.silent ? "service silent" : "service", p.endpoint, p.input);
  }
  static std::string Text(const algebra::ShortestPaths& p) {
    return SparqlText(p);
  }
  std::string Text(const algebra::Group& p) const {
    return List("group", p.input, p.keys, p.aggregates);
  }
  std::string Text(const algebra::OrderBy& p) const {
    return List("order", p.input, p.conditions);
  }
  std::string Text(const algebra::Project& p) const {
    return List("project", p.input, p.variables);
  }
  std::string Text(const algebra::Distinct& p) const {
    return List("distinct", p.input);
  }
  std::string Text(const algebra::Slice& p) const {
    return List("slice", p.input, std::to_string(p.offset),
                p.limit ? std::to_string(*p.limit) : "all");
  }

  const std::vector<std::string>& names_;
};

}  // namespace

std::string AlgebraText(const algebra::Query& query) {
  return Printer(query).Text(query.pattern);
}

}  // namespace trivium
