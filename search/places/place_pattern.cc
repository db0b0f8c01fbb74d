#include "search/places/place_pattern.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "expressions/functions/geo_names.h"
#include "expressions/shape.h"
#include "fmt/format.h"
#include "rdf/xsd/typed_value.h"
#include "search/places/places.h"
#include "wcoj/participant.h"

namespace trivium {
namespace {

using algebra::Expression;

// An area is searched for so many at first, which takes a few microseconds.
constexpr uint64_t kFirstFound = 256;

class PlacePattern final : public JoinPattern {
 public:
  // With one position, `constant` is the other geometry.
  PlacePattern(Positions positions, std::shared_ptr<const Places> places,
               std::optional<double> metres, const Term& constant)
      : JoinPattern(std::move(positions)),
        places_(std::move(places)),
        metres_(metres) {
    if (!constant.empty()) fixed_ = AreaOf(constant.view());
  }

  const Places& places() const { return *places_; }

  // Nothing while the other geometry is unbound, or is not the store's.
  std::optional<Area> AreaFor(size_t slot, const Id* row,
                              std::string& scratch) const {
    if (fixed_) return fixed_;
    const Id other = positions()[1 - slot].In(row);
    if (other >= places_->terms().size()) return std::nullopt;
    return AreaOf(places_->terms().Decode(other, scratch));
  }

  std::unique_ptr<Participant> MakeParticipant(
      const JoinContext& context, PatternProfile* profile) const override;
  double Subjects(const Graph& /*graph*/) const override {
    return static_cast<double>(places_->size());
  }
  std::string Text(const PositionText& text) const override {
    return fmt::format(
        "{} is {} the box of {}", text(positions()[0]),
        metres_ ? fmt::format("within {:.6g} m of", *metres_) : "at",
        fixed_ ? "a constant" : text(positions()[1]));
  }

 private:
  Area AreaOf(TermView term) const {
    if (!Geometry::IsDatatypeOf(term)) return {};
    try {
      return AreaAround(Geometry(term), metres_);
    } catch (const GeometryFault&) {
      return {};
    }
  }

  std::shared_ptr<const Places> places_;
  std::optional<double> metres_;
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
    const Id other = variables().size() > 1 ? row[variables()[1 - number]] : 0;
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
    std::optional<Id> other;  // For which the search is.
    bool is_narrow = false;
    AreaSearch search;
    size_t next = 0;
  };

  const PlacePattern& own_;
  Interrupt& interrupt_;
  std::array<Slot, 2> slots_;
  std::string scratch_;
};

std::unique_ptr<Participant> PlacePattern::MakeParticipant(
    const JoinContext& context, PatternProfile* /*profile*/) const {
  return std::make_unique<PlaceParticipant>(*this, context.interrupt);
}

// A constant of the query, or a variable that its bindings make one.
const Term* TermOf(const Expression& expression,
                   const PatternCatalog& catalog) {
  if (IsVariable(expression)) return catalog.BindingOf(expression.variable);
  return IsConstant(expression) ? &expression.term : nullptr;
}

// A call whose first two operands must meet, or be within so many metres.
struct Nearness {
  const Expression* call = nullptr;
  std::optional<double> metres;
};

Nearness NearnessOf(const Expression& filter, const PatternCatalog& catalog) {
  using enum algebra::Function;
  if (const auto* relation = expressions::GeoRelationOf(filter))
    return {relation->implies_meeting ? &filter : nullptr};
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

std::shared_ptr<const JoinPattern> PlacePatternOf(const Expression& filter,
                                                  const algebra::Bgp& bgp,
                                                  PatternCatalog& catalog) {
  const auto [call, metres] = NearnessOf(filter, catalog);
  if (call == nullptr) return nullptr;
  JoinPattern::Positions positions;
  Term constant;
  for (const Expression& operand : std::span(call->operands).first(2)) {
    // The object of a triple pattern is a term of the store.
    const auto has_it = [&](const algebra::TriplePattern& triple) {
      return triple.object == algebra::Node(operand.variable);
    };
    if (const Term* term = TermOf(operand, catalog)) {
      constant = *term;
    } else if (IsVariable(operand) &&
               std::ranges::any_of(bgp.triples, has_it) &&
               (positions.empty() || !positions[0].Is(operand.variable))) {
      positions.push_back({.variable = operand.variable});
    } else {
      return nullptr;
    }
  }
  // The filter has something to say about a malformed constant.
  if (positions.empty() || (!constant.empty() && !Cells::Of(constant.view())))
    return nullptr;
  std::shared_ptr<const Places> places = Places::Of(catalog);
  if (!places) return nullptr;
  return std::make_shared<PlacePattern>(positions, std::move(places), metres,
                                        constant);
}

}  // namespace trivium
