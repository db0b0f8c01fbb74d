#include "search/places/place_pattern.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "expressions/functions/geo_names.h"
#include "fmt/format.h"
#include "grammar/dialect_functions.h"
#include "grammar/shape.h"
#include "rdf/xsd/typed_value.h"
#include "search/places/places.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

using algebra::Expression;

// An area is searched for so many at first, which takes a few microseconds.
constexpr uint64_t kFirstFound = 256;
constexpr size_t kMostPositions = 3;

// A call whose first two operands must meet, or be within so many metres. Or
// its first must lie in the box between the next two.
struct Nearness {
  size_t operands() const { return is_box ? 3 : 2; }

  const Expression* call = nullptr;
  std::optional<double> metres;
  bool is_box = false;
};

class PlacePattern final : public JoinPattern {
 public:
  // `constants` has an entry for each operand, which is empty for a variable.
  // The positions are those variables.
  PlacePattern(Positions positions, std::shared_ptr<const Places> places,
               const Nearness& nearness, std::vector<Term> constants)
      : JoinPattern(std::move(positions)),
        places_(std::move(places)),
        metres_(nearness.metres),
        is_box_(nearness.is_box),
        constants_(std::move(constants)) {
    std::string scratch;
    if (variables().size() == 1) fixed_ = AreaFor(0, nullptr, scratch);
  }

  const Places& places() const { return *places_; }

  // Nothing while another geometry is unbound, or is not the store's. Nor does
  // a place narrow the corners of its box.
  std::optional<Area> AreaFor(size_t slot, const Id* row,
                              std::string& scratch) const try {
    if (fixed_) return fixed_;
    if (is_box_ && slot > 0) return std::nullopt;
    std::array<std::optional<Geometry>, 2> others;
    auto* other = others.begin();
    for (size_t position = 0; const Term& constant : constants_) {
      if (!constant.empty()) {
        other++->emplace(constant.view());
        continue;
      }
      const size_t own = position++;
      if (own == slot) continue;
      const Id id = positions()[own].In(row);
      if (id >= places_->terms().size()) return std::nullopt;
      const TermView term = places_->terms().Decode(id, scratch);
      if (!Geometry::IsDatatypeOf(term)) return Nowhere();
      other++->emplace(term);
    }
    return is_box_ ? AreaOf(BoxBetween(others[0].value(), others[1].value()))
                   : AreaAround(others[0].value(), metres_);
  } catch (const GeometryFault&) {
    return Nowhere();
  }

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* profile) const override;
  double Subjects(const Graph& /*graph*/) const override {
    return static_cast<double>(places_->size());
  }
  std::string Text(const PositionText& text) const override {
    return fmt::format(
        "{} is {} the box of {}{}", text(positions()[0]),
        metres_ ? fmt::format("within {:.6g} m of", *metres_) : "at",
        fixed_ ? "a constant" : text(positions()[1]),
        positions().size() > 2 ? " and " + text(positions()[2]) : "");
  }

 private:
  static std::optional<Area> Nowhere() { return std::make_optional<Area>(); }

  std::shared_ptr<const Places> places_;
  std::optional<double> metres_;
  bool is_box_;
  std::vector<Term> constants_;
  std::optional<Area> fixed_;
};

class PlaceParticipant final : public Participant {
 public:
  PlaceParticipant(const PlacePattern& pattern, Interrupt& interrupt)
      : Participant(pattern), own_(pattern), interrupt_(interrupt) {}

  Cardinality Prepare(size_t number, const Id* row) override {
    Slot& slot = slots_[number];
    slot.next = 0;
    // Orders often ask again about the same row.
    std::array<Id, kMostPositions> other = {};
    for (size_t i = 0; i < variables().size(); ++i)
      other[i] = i == number ? 0 : row[variables()[i]];
    if (slot.other != other) {
      const std::optional<Area> area = own_.AreaFor(number, row, scratch_);
      interrupt_.Charge(scratch_.size());
      slot.search.Start(own_.places(), area.value_or(Area{Cells::All()}));
      slot.is_narrow = area.has_value();
      slot.other = other;
    }
    if (!slot.is_narrow) return {own_.places().size()};
    const bool exact = slot.search.Find(kFirstFound, interrupt_);
    return {slot.search.found().size(), exact};
  }
  uint64_t Estimate(size_t slot, uint64_t bound) override {
    slots_[slot].search.Find(bound, interrupt_);
    return slots_[slot].search.found().size();
  }
  Produced Produce(size_t number, std::span<Id> out) override {
    Slot& slot = slots_[number];
    const bool is_all = slot.search.Find(slot.next + out.size(), interrupt_);
    const auto rest = std::span(slot.search.found()).subspan(slot.next);
    const size_t count = std::min(out.size(), rest.size());
    std::copy_n(rest.begin(), count, out.begin());
    slot.next += count;
    return {count, is_all && count == rest.size()};
  }
  // Fewer values than it has are left to the filter.
  size_t Retain(size_t /*slot*/, std::span<Id> ids) override {
    return ids.size();
  }
  Drawn Draw(size_t number, Random& random) override {
    Slot& slot = slots_[number];
    if (!slot.is_narrow) {
      const GeoIndex& tree = *own_.places().trees()[0];
      if (tree.size() == 0) return {};
      return {tree.IdOf({0, random.Below(tree.size())}),
              static_cast<double>(tree.size())};
    }
    slot.search.Find(kNever, interrupt_);
    const std::vector<Id>& found = slot.search.found();
    if (found.empty()) return {};
    return {found[random.Below(found.size())],
            static_cast<double>(found.size())};
  }
  bool Holds(const Id* /*row*/) override { return true; }

 private:
  struct Slot {
    std::optional<std::array<Id, kMostPositions>>
        other;  // For which the search is.
    bool is_narrow = false;
    AreaSearch search;
    size_t next = 0;
  };

  const PlacePattern& own_;
  Interrupt& interrupt_;
  std::array<Slot, kMostPositions> slots_;
  std::string scratch_;
};

std::unique_ptr<Participant> PlacePattern::MakeParticipant(
    const JoinContext& context, PatternProfile* /*profile*/) const {
  return std::make_unique<PlaceParticipant>(*this, context.interrupt);
}

Nearness NearnessOf(const Expression& filter, const PatternCatalog& catalog) {
  using enum algebra::Function;
  if (const auto* relation = expressions::GeoRelationOf(filter))
    return {relation->implies_meeting ? &filter : nullptr};
  if (IsDialectCall(filter, DialectFunction::kInBox))
    return {.call = &filter, .is_box = true};
  if (!IsCallOf(filter, kLess, kLessOrEqual, kGreater, kGreaterOrEqual))
    return {};
  const size_t side = IsCallOf(filter, kLess, kLessOrEqual) ? 0 : 1;
  const std::optional<double> unit =
      expressions::MetresOfDistance(filter.operands[side]);
  const Term* bound = TermOf(filter.operands[1 - side], catalog);
  if (!unit || bound == nullptr) return {};
  xsd::TypedValue value;
  value.Parse(bound->view());
  if (value.kind != xsd::ValueKind::kNumber) return {};
  return {&filter.operands[side], *unit * value.number.ToDouble()};
}

}  // namespace

const Term* TermOf(const Expression& expression,
                   const PatternCatalog& catalog) {
  if (IsVariable(expression)) return catalog.BindingOf(expression.variable);
  return IsConstant(expression) ? &expression.term : nullptr;
}

std::shared_ptr<const JoinPattern> PlacePatternOf(const Expression& filter,
                                                  const algebra::Bgp& bgp,
                                                  PatternCatalog& catalog) {
  const Nearness nearness = NearnessOf(filter, catalog);
  if (nearness.call == nullptr) return nullptr;
  JoinPattern::Positions positions;
  std::vector<Term> constants;
  for (const Expression& operand :
       std::span(nearness.call->operands).first(nearness.operands())) {
    // The object of a triple pattern is a term of the store.
    const auto has_it = [&](const algebra::TriplePattern& triple) {
      return triple.object == algebra::Node(operand.variable);
    };
    const Term* term = TermOf(operand, catalog);
    constants.push_back(term ? *term : Term());
    // The filter has something to say about a malformed constant.
    if (term && !Cells::Of(term->view())) return nullptr;
    if (term) continue;
    if (!IsVariable(operand) || std::ranges::none_of(bgp.triples, has_it) ||
        std::ranges::count(positions, operand.variable, &Position::variable) >
            0)
      return nullptr;
    positions.push_back({.variable = operand.variable});
  }
  if (positions.empty() || (nearness.is_box && !constants[0].empty()))
    return nullptr;
  std::shared_ptr<const Places> places = Places::Of(catalog);
  if (!places) return nullptr;
  return std::make_shared<PlacePattern>(positions, std::move(places), nearness,
                                        std::move(constants));
}

}  // namespace trivium
