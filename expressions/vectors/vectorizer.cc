#include "expressions/vectors/vectorizer.h"

#include <absl/strings/ascii.h>
#include <algorithm>
#include <deque>

#include "expressions/regex/literals.h"
#include "expressions/vectors/id_cache.h"
#include "expressions/vectors/kernels.h"
#include "expressions/vectors/label_kernel.h"
#include "grammar/shape.h"
#include "rdf/text_scan.h"
#include "rdf/xsd/datatypes.h"

namespace trivium::expressions {
namespace {

using algebra::Expression;
using Type = Cell::Type;
using enum algebra::Function;

// Applies any strict function, a row at a time.
class StrictCall final : public VectorNode {
 public:
  StrictCall(Function function, Vectors operands, bool by_value,
             CellSource& source, Interrupt& interrupt)
      : function_(std::move(function)),
        operands_(std::move(operands)),
        by_value_(by_value),
        source_(source),
        interrupt_(interrupt),
        inputs_(operands_.size()),
        values_(operands_.size()) {
    for (const Value& value : values_) arguments_.push_back(&value);
  }

 private:
  void Fill(const Columns& rows, Selection selection, Cell* out) override {
    text_.copied.Clear();
    for (size_t i = 0; i < operands_.size(); ++i)
      inputs_[i] = operands_[i]->Evaluate(rows, selection);
    for (const uint32_t row : selection) out[row] = Apply(row);
  }

  Cell Apply(uint32_t row) {
    for (size_t i = 0; i < inputs_.size(); ++i) {
      const Cell& cell = inputs_[i][row];
      if (cell.type == Type::kError || (cell.is_opaque() && cell.id == kNoId))
        return cell;
      source_.SetValue(cell, by_value_, values_[i]);
    }
    interrupt_.WatchClock();
    result_.SetError();
    function_(Arguments(arguments_), result_);
    return source_.CellOf(result_, text_);
  }

  Function function_;
  Vectors operands_;
  bool by_value_;
  CellSource& source_;
  Interrupt& interrupt_;
  std::vector<const Cell*> inputs_;
  std::deque<Value> values_;
  std::vector<const Value*> arguments_;
  Value result_;
  CellText text_;
};

// Evaluates a function of one variable once for each distinct id, or for each
// distinct form if it asks for no more.
class OncePerId final : public VectorNode {
 public:
  OncePerId(algebra::Variable variable, bool by_form, VectorPtr vector,
            NodePtr node, CellSource& source)
      : variable_(variable),
        by_form_(by_form),
        vector_(std::move(vector)),
        node_(std::move(node)),
        source_(source) {}

 private:
  void Fill(const Columns& rows, Selection selection, Cell* out) override {
    const Columns::Column ids = rows[variable_];
    const auto compute = [&](Selection fresh) {
      text_.copied.Clear();
      const Cell* in = vector_->Evaluate(rows, fresh);
      for (const uint32_t row : fresh) {
        const bool is_known = !in[row].is_opaque() || in[row].id != kNoId;
        out[row] = is_known ? in[row]
                            : source_.CellOf(
                                  node_->Evaluate(rows.Row(row, row_)), text_);
      }
    };
    const auto lasts = [](const Cell& cell) { return !cell.is_text(); };
    if (by_form_)
      return cache_.Fill(
          selection, [&](uint32_t row) { return FormKey(ids[row]); }, compute,
          lasts, out);
    cache_.Fill(
        selection, [ids](uint32_t row) { return ids[row]; }, compute, lasts,
        out);
  }

  // The same for ids of one form. It is no other id's key.
  Id FormKey(Id id) const {
    const TermColumns& columns = source_.columns();
    if (id >= columns.Run(xsd::ValueKind::kString).end) return id;
    const bool is_string = id >= columns.Run(xsd::ValueKind::kString).begin;
    const xsd::ValueKind kind =
        is_string ? xsd::ValueKind::kString : columns.KindOf(id);
    if (kind <= xsd::ValueKind::kIri) return columns.Run(kind).begin;
    const size_t form = columns.FormNumberOf(kind, id);
    return columns.forms()[form].prefix.empty() ? id : kFirstLooseId - 1 - form;
  }

  algebra::Variable variable_;
  bool by_form_;
  VectorPtr vector_;
  NodePtr node_;
  CellSource& source_;
  IdCache<Cell> cache_;
  CellText text_;
  std::vector<Id> row_;
};

// The text that CONTAINS(LCASE(...), "text") or REGEX(..., "text", "i") seeks,
// in lower case, if that is short and in ASCII.
std::optional<std::string> CaselessText(const Expression& call) {
  const std::span<const Expression> in = call.operands;
  if (!IsCallOf(call, kContains, kRegex) ||
      !std::ranges::all_of(in.subspan(1), IsSimpleLiteral))
    return std::nullopt;
  std::string text(in[1].term.view().value());
  if (text.size() > kLongestCaseless || !IsAscii(text)) return std::nullopt;
  if (call.function == kContains)
    return IsCallOf(in[0], kLcase) ? std::optional(text) : std::nullopt;
  const RequiredText required = RequiredTextOf(text);
  if (in.size() < 3 || in[2].term.view().value() != "i" || !required.suffices ||
      required.at_start)
    return std::nullopt;
  return absl::AsciiStrToLower(required.any_of[0]);
}

// Whether a row costs much more than to look its result up. Texts are mostly
// distinct, and searching them is fast.
bool IsCostly(const Expression& expression) {
  if (IsVariable(expression) || IsFixed(expression)) return false;
  return !IsCallOf(expression, kOr, kAnd, kNot, kIf, kCoalesce, kBound, kEqual,
                   kNotEqual, kLess, kLessOrEqual, kGreater, kGreaterOrEqual,
                   kAdd, kSubtract, kMultiply, kYear, kMonth, kDay, kStrLen,
                   kStrStarts, kStrEnds, kContains, kStrBefore, kStrAfter) ||
         std::ranges::any_of(expression.operands, IsCostly);
}

struct Vectorizer {
  Compiler& compiler;
  CellSource& source;
  bool once_per_id = false;  // Whether a node above sees to that.

  VectorPtr Of(const Expression& expression, bool with_text) const {
    if (IsVariable(expression)) {
      return MakeVector(
          [variable = expression.variable, with_text, &source = source,
           text = CellText()](const Columns& rows, Selection selection,
                              Cell* out) mutable {
            source.Load(rows[variable], selection, with_text, out, text);
          });
    }
    if (IsFixed(expression)) return Fixed(expression);
    if (expression.kind == Expression::Kind::kExists) return Exists(expression);
    if (VectorPtr labels =
            LabelKernel(expression, compiler.environment(), source))
      return labels;
    const auto variable = once_per_id ? std::nullopt : SoleVariable(expression);
    if (!variable || !IsCostly(expression))
      return OfCall(expression, with_text);
    return std::make_unique<OncePerId>(
        *variable, ReadsOnlyForms(expression),
        Vectorizer{compiler, source, true}.OfCall(expression, with_text),
        compiler.Compile(expression), source);
  }

  Vectors OfAll(std::span<const Expression> expressions, bool with_text) const {
    Vectors all;
    all.reserve(expressions.size());
    for (const Expression& each : expressions)
      all.push_back(Of(each, with_text));
    return all;
  }

  VectorPtr Fixed(const Expression& expression) const {
    return MakeVector([node = compiler.Compile(expression), &source = source,
                       filled = size_t{0}](const Columns& rows,
                                           Selection selection,
                                           Cell* out) mutable {
      if (selection.empty() || filled >= rows.size()) return;
      filled = rows.size();
      std::fill_n(out, filled, source.CellOf(node->Evaluate(nullptr)));
    });
  }

  VectorPtr Singly(const Expression& condition) const {
    return MakeVector(
        [node = compiler.Compile(condition), scratch = std::vector<Id>()](
            const Columns& rows, Selection selection, Cell* out) mutable {
          for (const uint32_t row : selection)
            out[row] = Cell::Of(node->Test(rows.Row(row, scratch)));
        });
  }

  VectorPtr Exists(const Expression& exists) const {
    // For fewer, it does not pay to test the other rows in vain.
    constexpr size_t kLeastShare = 8;
    return MakeVector(
        [&test = compiler.TestOf(exists), found = std::vector<uint64_t>(),
         scratch = std::vector<Id>()](const Columns& rows, Selection selection,
                                      Cell* out) mutable {
          found.resize(rows.size());
          const bool at_once = test.many &&
                               selection.size() * kLeastShare >= rows.size() &&
                               test.many(rows, found.data());
          for (const uint32_t row : selection)
            out[row] = Cell::Boolean(
                at_once ? found[row] != 0 : test.one(rows.Row(row, scratch)));
        });
  }

  VectorPtr Comparison(algebra::Function name,
                       std::span<const Expression> in) const {
    // Ids tell whether stored terms are equal, and the order of two ordered
    // ones.
    const bool by_ids = std::ranges::all_of(in, [name](const Expression& each) {
      return IsVariable(each) || (name == kEqual && IsConstant(each));
    });
    return ComparisonKernel(name, OfAll(in, !by_ids), source);
  }

  VectorPtr OfCall(const Expression& call, bool with_text) const {
    const std::span<const Expression> in = call.operands;
    if (call.kind == Expression::Kind::kIriCall) {
      if (xsd::LocalName(call.term.view().value()) == "integer")
        return IntegerKernel(Of(in[0], false));
      return Strict(call, /*by_value=*/false);
    }
    if (auto text = CaselessText(call))
      return CaselessContainsKernel(
          Of(call.function == kRegex ? in[0] : in[0].operands[0], true),
          *std::move(text));
    switch (const algebra::Function name = call.function) {
      case kOr:
      case kAnd:
        return ConnectiveKernel(name == kOr, OfAll(in, true));
      case kNot:
        return NotKernel(Of(in[0], true));
      case kIf:
        return IfKernel(OfAll(in, true));
      case kCoalesce:
        return CoalesceKernel(OfAll(in, with_text));
      case kBound:
        return MakeVector([variable = in[0].variable](const Columns& rows,
                                                      Selection selection,
                                                      Cell* out) {
          const Columns::Column ids = rows[variable];
          for (const uint32_t row : selection)
            out[row] = Cell::Boolean(ids[row] != kNoId);
        });
      case kIn:
      case kNotIn:
        return Singly(call);
      case kNotEqual:
        return NotKernel(Comparison(kEqual, in));
      case kEqual:
      case kLess:
      case kLessOrEqual:
      case kGreater:
      case kGreaterOrEqual:
        return Comparison(name, in);
      case kAdd:
      case kSubtract:
      case kMultiply:
      case kDivide:
        return ArithmeticKernel(name, OfAll(in, false));
      case kYear:
      case kMonth:
      case kDay:
        return DateFieldKernel(name, Of(in[0], false));
      case kStr:
        return StrKernel(Of(in[0], true));
      case kUcase:
      case kLcase:
        return CaseKernel(name == kUcase, Of(in[0], true));
      case kStrLen:
        return StrLenKernel(Of(in[0], true));
      case kStrStarts:
      case kStrEnds:
      case kContains:
      case kStrBefore:
      case kStrAfter:
        if (!IsSimpleLiteral(in[1])) break;
        return SearchKernel(name, Of(in[0], true),
                            std::string(in[1].term.view().value()));
      default:
        break;
    }
    return Strict(call, IsCallOf(call, kUnaryPlus, kUnaryMinus, kAbs, kRound,
                                 kCeil, kFloor, kSubstr));
  }

  VectorPtr Strict(const Expression& call, bool by_value) const {
    return std::make_unique<StrictCall>(compiler.FunctionOf(call),
                                        OfAll(call.operands, true), by_value,
                                        source, compiler.interrupt());
  }
};

}  // namespace

VectorPtr Vectorize(const Expression& expression, bool with_text,
                    Compiler& compiler, CellSource& source) {
  return Vectorizer{compiler, source}.Of(expression, with_text);
}

}  // namespace trivium::expressions
