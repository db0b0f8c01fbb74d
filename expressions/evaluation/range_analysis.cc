#include "expressions/evaluation/range_analysis.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "expressions/evaluation/outcomes.h"
#include "grammar/shape.h"
#include "rdf/xsd/sort_key.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;
using enum algebra::Function;
using Kind = xsd::ValueKind;

// So few doubtful ids are tested at once, which leaves most ranges exact.
constexpr uint64_t kFewIds = 8;
// Each item of a list that is not of IRIs and strings takes two searches.
constexpr size_t kLongestList = 32;

// Where the outcome of a test may change: at the borders of kinds, at the cuts,
// and anywhere within the zones. In between, one id speaks for all.
struct Changes {
  struct Zone {
    IdRange range;
    Outcomes::Set set = Outcomes::kAny;
  };

  std::vector<Id> cuts;
  std::vector<Zone> zones;  // They do not overlap.
};

class Analysis {
 public:
  Analysis(algebra::Variable variable, Compiler& compiler)
      : compiler_(compiler),
        dictionary_(compiler.terms().dictionary()),
        columns_(dictionary_.columns()),
        row_(variable + 1, kNoId) {}

  Outcomes Of(const Expression& test) {
    const std::span<const Expression> in = test.operands;
    if (IsCallOf(test, kNot)) return Of(in[0]).Not();
    if (IsCallOf(test, kAnd, kOr)) return Connect(test.function == kOr, in);
    if (IsCallOf(test, kIn) && IsVariable(in[0]))
      return OfList(in[0], in.subspan(1));
    if (IsCallOf(test, kNotIn) && IsVariable(in[0]))
      return OfList(in[0], in.subspan(1)).Not();
    if (IsCallOf(test, kNotEqual))
      return Of(CallOf(kEqual, test.operands)).Not();

    Changes changes;
    if (IsCallOf(test, kEqual, kLess, kLessOrEqual, kGreater,
                 kGreaterOrEqual) &&
        IsFixed(in[0]) != IsFixed(in[1])) {
      const bool fixed_first = IsFixed(in[0]);
      const Expression& own = in[fixed_first ? 1 : 0];
      const Expression& fixed = in[fixed_first ? 0 : 1];
      if (test.function == kEqual && IsVariable(own) && IsOwnValue(fixed))
        return OfList(own, {&fixed, 1});
      const NodePtr node = compiler_.Compile(fixed);
      const bool own_is_less =
          IsCallOf(test, kLess, kLessOrEqual) != fixed_first;
      if (IsVariable(own) &&
          FindComparison(node->Evaluate(nullptr), test.function == kEqual,
                         own_is_less, changes))
        return Sample(test, std::move(changes));
      if (IsCallOf(own, kYear) && IsVariable(own.operands[0]) &&
          FindYear(node->Evaluate(nullptr), changes))
        return Sample(test, std::move(changes));
    }
    if (IsCallOf(test, kStrStarts) && FindPrefix(in[0], in[1], changes))
      return Sample(test, std::move(changes));
    if (!ReadsOnlyForms(test)) return Outcomes();
    if (!IsCallOf(test, kIsIri, kIsBlank, kIsLiteral, kIsNumeric, kIsTriple,
                  kBound) ||
        !IsVariable(in[0]))
      changes.zones.push_back(
          {{columns_.Run(Kind::kNumber).begin, columns_.ordered_size()}});
    return Sample(test, std::move(changes));
  }

 private:
  Outcomes Connect(bool decisive, std::span<const Expression> operands) {
    if (operands.size() == 1) return Of(operands[0]);
    const size_t half = operands.size() / 2;
    return Connect(decisive, operands.first(half))
        .Connect(decisive, Connect(decisive, operands.subspan(half)));
  }

  Outcomes OfList(const Expression& variable,
                  std::span<const Expression> list) {
    if (list.empty()) return Outcomes(Outcomes::kFalse);
    if (!std::ranges::all_of(list, IsOwnValue)) {
      if (list.size() > kLongestList) return Outcomes();
      std::vector<Expression> tests;
      for (const Expression& item : list)
        tests.push_back(CallOf(kEqual, {variable, item}));
      return Connect(true, tests);
    }
    std::vector<Id> ids;
    Outcomes others(Outcomes::kFalse);
    for (const Expression& item : list) {
      ids.push_back(compiler_.terms().Intern(item.term.view()));
      // A literal of unknown value may equal it.
      if (item.term.view().is_literal())
        others.SetFrom(columns_.Run(Kind::kOther).begin,
                       Outcomes::kFalse | Outcomes::kError);
    }
    std::ranges::sort(ids);
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
    Outcomes listed(Outcomes::kFalse);
    for (const Id id : ids) {
      listed.SetFrom(id, Outcomes::kTrue);
      listed.SetFrom(id + 1, Outcomes::kFalse);
    }
    listed.SetFrom(kFirstLooseId, Outcomes::kAny);
    return listed.Connect(true, others);
  }

  // These three return false if they know nothing.

  bool FindComparison(const Value& value, bool is_equality, bool own_is_less,
                      Changes& changes) const {
    if (value.is_number()) {
      changes.cuts.push_back(dictionary_.LowerBound(
          xsd::NumberBound(-std::numeric_limits<double>::infinity())));
      if (!std::isnan(value.number().ToDouble()))
        changes.zones.push_back({Around(value.number().ToDouble())});
    } else if (value.is_time()) {
      changes.zones.push_back({Around(value.type(), value.time().Instant())});
    } else if (value.type() == Kind::kBoolean || value.is_duration()) {
      changes.zones.push_back({columns_.Run(value.type())});
    } else if (value.is_string()) {
      // The strings of its text, in any language.
      const std::string prefix = xsd::TextPrefix(Kind::kString, value.text());
      const IdRange same = {dictionary_.LowerBound(prefix),
                            dictionary_.LowerBound(prefix + '\1')};
      changes.zones.push_back({same});
      const auto is_tagged = [](const LiteralForm& form) {
        return form.tag == TermTag::kLangString;
      };
      if (is_equality || std::ranges::none_of(columns_.forms(), is_tagged))
        return true;
      // Those of other languages lie between its own, and are errors.
      const IdRange run = columns_.Run(Kind::kString);
      constexpr Outcomes::Set kNotTrue = Outcomes::kFalse | Outcomes::kError;
      changes.zones.push_back(
          {{run.begin, same.begin}, own_is_less ? Outcomes::kAny : kNotTrue});
      changes.zones.push_back(
          {{same.end, run.end}, own_is_less ? kNotTrue : Outcomes::kAny});
    } else {
      return value.is_error();
    }
    return true;
  }

  bool FindYear(const Value& value, Changes& changes) const {
    const auto year =
        value.is_number() && value.number().type() == TermTag::kInteger
            ? value.number().exact().SmallCoefficient()
            : std::nullopt;
    if (!year) return false;
    changes.zones.push_back({columns_.Run(Kind::kDuration)});
    for (const Kind kind :
         {Kind::kDateTime, Kind::kDate, Kind::kYearMonth, Kind::kYear}) {
      for (const int64_t each : {*year, *year + 1})
        changes.zones.push_back(
            {Around(kind, xsd::DateTime{.year = each}.Instant())});
    }
    return true;
  }

  bool FindPrefix(const Expression& text, const Expression& prefix,
                  Changes& changes) const {
    const bool of_any_term = IsCallOf(text, kStr);
    if (!IsVariable(of_any_term ? text.operands[0] : text) ||
        !IsSimpleLiteral(prefix))
      return false;
    for (const Kind kind : {Kind::kString, Kind::kIri}) {
      const std::string start =
          xsd::TextPrefix(kind, prefix.term.view().value());
      changes.cuts.push_back(dictionary_.LowerBound(start));
      changes.cuts.push_back(dictionary_.LowerBound(start + '\xff'));
      if (!of_any_term) return true;
    }
    changes.zones.push_back({{columns_.Run(Kind::kNumber).begin,
                              columns_.Run(Kind::kString).begin}});
    changes.zones.push_back({columns_.Run(Kind::kOther)});
    return true;
  }

  // The numbers that may equal it once one of the two is promoted to a float.
  IdRange Around(double number) const {
    using Float = std::numeric_limits<float>;
    constexpr double kMost = Float::max();
    const double near = std::clamp(number, -kMost, kMost);
    const double margin =
        2 * (std::abs(near) * Float::epsilon() + Float::denorm_min());
    const double low = near - margin <= -kMost
                           ? -std::numeric_limits<double>::infinity()
                           : near - margin;
    return {dictionary_.LowerBound(xsd::NumberBound(low)),
            near + margin >= kMost
                ? columns_.Run(Kind::kNumber).end
                : dictionary_.LowerBound(xsd::NumberBound(near + margin))};
  }

  // The times that a zone may put on either side of it.
  IdRange Around(Kind kind, xsd::Int128 instant) const {
    constexpr int kMargin = xsd::DateTime::kMaxZoneMinutes * 60 + 1;
    return {dictionary_.LowerBound(xsd::TimeBound(kind, instant - kMargin)),
            dictionary_.LowerBound(xsd::TimeBound(kind, instant + kMargin))};
  }

  Outcomes Sample(const Expression& test, Changes changes) {
    std::vector<Id>& cuts = changes.cuts;
    for (size_t kind = 0; kind < xsd::kValueKinds; ++kind)
      cuts.push_back(columns_.Run(static_cast<Kind>(kind)).end);
    std::erase_if(changes.zones, [&](const Changes::Zone& zone) {
      cuts.insert(cuts.end(), {zone.range.begin, zone.range.end});
      if (zone.range.size() > kFewIds) return false;
      for (Id id = zone.range.begin; id < zone.range.end; ++id)
        cuts.push_back(id);
      return true;
    });
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end()), cuts.end());
    cuts.pop_back();  // The end of the ordered ids.

    const NodePtr node = compiler_.Compile(test);
    Outcomes outcomes;
    for (const Id id : cuts) {
      const auto zone = std::ranges::find_if(
          changes.zones,
          [id](const auto& each) { return each.range.Contains(id); });
      row_.back() = id;
      outcomes.SetFrom(id, zone != changes.zones.end()
                               ? zone->set
                               : Outcomes::SetOf(node->Test(row_.data())));
    }
    outcomes.SetFrom(columns_.ordered_size(), Outcomes::kAny);
    return outcomes;
  }

  Compiler& compiler_;
  const Dictionary& dictionary_;
  const TermColumns& columns_;
  std::vector<Id> row_;  // The variable is its last.
};

}  // namespace

TestedRanges RangesOf(const Expression& test, algebra::Variable variable,
                      Compiler& compiler) {
  return Analysis(variable, compiler).Of(test).Ranges();
}

}  // namespace trivium::expressions
