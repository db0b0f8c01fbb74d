#include "grammar/wikidata/dialect.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <variant>
#include <vector>

#include "fmt/format.h"
#include "grammar/algebra_walk.h"
#include "grammar/combining.h"
#include "grammar/conventions.h"
#include "grammar/dialect_functions.h"
#include "grammar/variable_analysis.h"
#include "grammar/wikidata/areas.h"
#include "grammar/wikidata/dates.h"
#include "grammar/wikidata/labels.h"
#include "grammar/wikidata/portions.h"
#include "grammar/wikidata/traversal.h"
#include "grammar/wikidata/vocabulary.h"

namespace trivium::wikidata {
namespace {

using algebra::Expression;
using algebra::MakePattern;
using algebra::PatternPtr;

// Nothing unless it calls one of the dialect's functions.
std::optional<Expression> MeaningOf(const Expression& call) {
  if (call.kind != Expression::Kind::kIriCall) return std::nullopt;
  const std::string name = ExtensionName(call.term);
  const std::vector<Expression>& in = call.operands;
  if (name == "geof:distance" && in.size() == 2)
    return Kilometres(in[0], in[1]);
  if (in.size() != 1) return std::nullopt;
  if (name == "geof:latitude") return CallOf(DialectFunction::kLatitude, in);
  if (name == "geof:longitude") return CallOf(DialectFunction::kLongitude, in);
  if (name == "geof:globe") return CallOf(DialectFunction::kGlobe, in);
  if (name == "wikibase:decodeUri")
    return CallOf(DialectFunction::kDecodeUri, in);
  if (name == "wikibase:isSomeValue")
    return CallOf(DialectFunction::kIsSomeValue, in);
  return std::nullopt;
}

// How many of its first operands are places.
size_t PointsOf(const Expression& call) {
  if (IsDialectCall(call, DialectFunction::kInBox)) return 3;
  const bool is_distance = call.kind == Expression::Kind::kIriCall &&
                           call.operands.size() == 3 &&
                           ExtensionName(call.term) == "geof:distance";
  return is_distance ? 2 : 0;
}

bool IsDateOrString(const Term& term) {
  return !term.empty() && (term.view().tag() == TermTag::kDate ||
                           term.view().tag() == TermTag::kString);
}

// Those that may get a date or a string otherwise than from the store's
// triples.
VariableSet ComputedIn(const algebra::Pattern& whole) {
  VariableSet computed;
  AnyPattern(whole, [&](const algebra::Pattern& pattern) {
    if (const auto* extend = std::get_if<algebra::Extend>(&pattern.node)) {
      for (const auto& [variable, value] : extend->assignments) {
        if (!IsConstant(value) || IsDateOrString(value.term))
          computed.Insert(variable);
      }
    } else if (const auto* group = std::get_if<algebra::Group>(&pattern.node)) {
      for (const auto& each : group->aggregates) computed.Insert(each.result);
    } else if (const auto* values =
                   std::get_if<algebra::Values>(&pattern.node)) {
      if (std::ranges::any_of(values->rows, [](const auto& row) {
            return std::ranges::any_of(row, IsDateOrString);
          }))
        computed |= VariableSet(values->variables);
    } else if (const auto* named =
                   std::get_if<algebra::Included>(&pattern.node)) {
      computed |= VariableSet(named->variables);
    } else if (const auto* service =
                   std::get_if<algebra::Service>(&pattern.node);
               service != nullptr && ServiceName(pattern).empty()) {
      computed |= VariableSet(service->in_scope);
    }
    return false;
  });
  return computed;
}

class Rewriter {
 public:
  Rewriter(algebra::Query& query, const Setting& setting)
      : query_(query), setting_(setting) {}

  PatternPtr Whole(const PatternPtr& pattern,
                   const std::vector<Variable>& shown) {
    computed_ |= ComputedIn(*pattern);
    return WithLabels(Of(pattern), shown, query_.variables, setting_.language);
  }

 private:
  // All but the labels.
  PatternPtr Of(const PatternPtr& pattern) {
    const auto* node = &pattern->node;
    if (const auto* bgp = std::get_if<algebra::Bgp>(node)) return OfBgp(*bgp);
    if (const auto* values = std::get_if<algebra::Values>(node))
      return OfValues(*values);
    if (const auto* named = std::get_if<algebra::Included>(node))
      return OfIncluded(*named);
    if (const auto* optional = std::get_if<algebra::LeftJoin>(node))
      return OfOptional(*optional);
    if (std::holds_alternative<algebra::Join>(*node) ||
        IsAreaService(ServiceName(*pattern))) {
      std::vector<Area> areas;
      PatternPtr joined = OfJoin(pattern, areas);
      RefuseUnbound(areas);
      return joined;
    }
    if (std::holds_alternative<algebra::Service>(*node))
      return OfService(pattern);
    return WithExpressions(
        *WithInputs(*pattern,
                    [this](const PatternPtr& input) { return Of(input); }),
        [this](Expression& each) { Finish(each); });
  }

  static PatternPtr OfBgp(algebra::Bgp bgp) {
    std::erase_if(bgp.triples, [](const algebra::TriplePattern& triple) {
      return ExtensionName(triple.predicate).starts_with("hint:");
    });
    const auto complete = [](auto& each) {
      if (Term* term = std::get_if<Term>(&each.object)) CompleteDateTime(*term);
    };
    std::ranges::for_each(bgp.triples, complete);
    std::ranges::for_each(bgp.paths, complete);
    return MakePattern(std::move(bgp));
  }

  static PatternPtr OfValues(algebra::Values values) {
    for (std::vector<Term>& row : values.rows)
      std::ranges::for_each(row, CompleteDateTime);
    return MakePattern(std::move(values));
  }

  PatternPtr OfIncluded(algebra::Included included) {
    PatternPtr& known = definitions_[included.definition];
    if (!known) known = Whole(included.definition, {});
    included.definition = known;
    return MakePattern(std::move(included));
  }

  PatternPtr OfService(const PatternPtr& service) {
    const std::string name = ServiceName(*service);
    if (name == "gas:service") return TraversalOf(Block(*service), query_);
    if (name == "bd:slice") return SliceOf(Block(*service), query_);
    if (name == "bd:sample") return SampleOf(Block(*service));
    if (name == "wikibase:label") return service;
    const auto& remote = std::get<algebra::Service>(service->node);
    const auto includes = [](const algebra::Pattern& each) {
      return std::holds_alternative<algebra::Included>(each.node);
    };
    if (name.empty() && !AnyPattern(*service, includes)) return service;
    throw PlacedError(
        remote.offset, Error::Cause::kUnsupported,
        name.empty() ? "a SERVICE cannot INCLUDE a subquery, which its server "
                       "does not know"
                     : fmt::format("SERVICE {:.200} is not supported{}", name,
                                   name == "wikibase:mwapi"
                                       ? ", as it calls the API of MediaWiki; "
                                         "to search labels, use text:query"
                                       : ""));
  }

  // Of a join, or of any other pattern as a join of one. It leaves in `areas`
  // those whose centre or corners it does not bind.
  PatternPtr OfJoin(const PatternPtr& pattern, std::vector<Area>& areas) {
    const auto* written = std::get_if<algebra::Join>(&pattern->node);
    algebra::Join join = written ? *written : algebra::Join{{pattern}};
    for (PatternPtr& operand : join.operands) {
      if (!IsAreaService(ServiceName(*operand))) {
        operand = Of(operand);
        continue;
      }
      Area& area = areas.emplace_back(Block(*operand));
      Finish(area.condition);
      if (area.distance) Finish(area.distance->expression);
      operand = area.triple;
    }
    PatternPtr joined = JoinOf(std::move(join.operands));
    std::erase_if(areas, [&](const Area& area) {
      if (!analysis_.Of(joined).possible.Includes(analysis_.Of(area.condition)))
        return false;
      joined = WithDistance(
          MakePattern(algebra::Filter{joined, {area.condition}}), area);
      return true;
    });
    return joined;
  }

  PatternPtr WithDistance(PatternPtr pattern, const Area& area) {
    if (!area.distance) return pattern;
    if (analysis_.Of(pattern).possible.Contains(area.distance->variable))
      area.block.Fail("needs a new variable for wikibase:distance");
    return MakePattern(algebra::Extend{std::move(pattern), {*area.distance}});
  }

  PatternPtr OfOptional(algebra::LeftJoin join) {
    std::vector<Area> areas;
    join.left = Of(join.left);
    join.right = OfJoin(join.right, areas);
    for (Expression& condition : join.conditions) {
      OfExists(condition);
      Finish(condition);
    }
    const VariableSet read = analysis_.Of(join.conditions);
    for (const Area& area : areas) {
      const VariableSet bound =
          analysis_.Of(join.left).possible | analysis_.Of(join.right).possible;
      if (!bound.Includes(analysis_.Of(area.condition)) ||
          (area.distance && read.Contains(area.distance->variable)))
        RefuseUnbound({area});
      join.conditions.push_back(area.condition);
    }
    PatternPtr whole = MakePattern(std::move(join));
    for (const Area& area : areas) whole = WithDistance(whole, area);
    return whole;
  }

  static void RefuseUnbound(const std::vector<Area>& areas) {
    if (!areas.empty())
      areas[0].block.Fail(
          "has a variable as a parameter that no pattern before it in its "
          "group binds");
  }

  void OfExists(Expression& expression) {
    if (expression.pattern) expression.pattern = Of(expression.pattern);
    for (Expression& operand : expression.operands) OfExists(operand);
  }

  // Of an expression whose patterns have been through Of.
  void Finish(Expression& expression) {
    for (Expression& operand : expression.operands) Finish(operand);
    if (expression.pattern)
      expression.pattern = WithLabels(expression.pattern, {}, query_.variables,
                                      setting_.language);
    if (IsConstant(expression)) CompleteDateTime(expression.term);
    if (std::optional<Expression> meaning = MeaningOf(expression))
      expression = *std::move(meaning);
    if (const size_t points = PointsOf(expression); points > 0)
      std::for_each_n(expression.operands.begin(), points,
                      [this](Expression& each) { AllowString(each); });
    RewriteForDates(expression, [this](Variable variable) {
      return setting_.may_meet_dates || computed_.Contains(variable);
    });
  }

  // The service reads a string as a point. A variable that holds none stays as
  // it is, so that an R-tree can serve it.
  void AllowString(Expression& point) const {
    if (IsSimpleLiteral(point)) {
      point.term =
          Term::Typed(point.term.view().value(), Expanded("geo:wktLiteral"));
    } else if (!IsConstant(point) &&
               (!IsVariable(point) || computed_.Contains(point.variable))) {
      point = CallOf(DialectFunction::kAsPoint, {std::move(point)});
    }
  }

  algebra::Query& query_;
  const Setting& setting_;
  VariableAnalysis analysis_;
  VariableSet computed_;
  std::map<PatternPtr, PatternPtr> definitions_;
};

void RefuseCalls(const Expression& expression) {
  if (MeaningOf(expression)) {
    throw Error(
        Error::Cause::kUnsupported,
        fmt::format("{} of {} argument{} needs --dialect wikidata",
                    ExtensionName(expression.term), expression.operands.size(),
                    expression.operands.size() == 1 ? "" : "s"));
  }
  std::ranges::for_each(expression.operands, RefuseCalls);
}

}  // namespace

void Rewrite(algebra::Query& query, const Setting& setting) {
  std::vector<Variable> shown = query.selected;
  for (const algebra::QuadPattern& quad : query.templates) {
    quad.ForEachNode([&](const algebra::Node& node) {
      if (const auto* variable = std::get_if<Variable>(&node))
        shown.push_back(*variable);
    });
  }
  query.pattern = Rewriter(query, setting).Whole(query.pattern, shown);
  if (query.never_bound.empty()) return;
  const VariableSet bound = VariableAnalysis().Of(query.pattern).possible;
  std::erase_if(query.never_bound,
                [&](Variable each) { return bound.Contains(each); });
}

void RefuseExtensions(const algebra::Query& query) {
  // Those within another server's SERVICE are its concern.
  std::set<const algebra::Pattern*> remote;
  AnyPattern(*query.pattern, [&](const algebra::Pattern& pattern) {
    if (remote.contains(&pattern)) return false;
    AnyExpression(pattern, [](const Expression& each) {
      RefuseCalls(each);
      return false;
    });
    const auto* service = std::get_if<algebra::Service>(&pattern.node);
    if (service == nullptr) return false;
    if (const std::string name = ServiceName(pattern);
        !name.empty() && !service->silent) {
      throw PlacedError(
          service->offset, Error::Cause::kInvalid,
          fmt::format("SERVICE {:.200} needs --dialect wikidata", name));
    }
    return AnyPattern(*service->input, [&](const algebra::Pattern& inner) {
      remote.insert(&inner);
      return false;
    });
  });
}

}  // namespace trivium::wikidata
