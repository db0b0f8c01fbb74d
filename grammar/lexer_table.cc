#include "grammar/lexer_table.h"

#include <algorithm>
#include <deque>
#include <mutex>
#include <set>
#include <stdexcept>

#include "SparqlLexer.h"
#include "absl/container/flat_hash_map.h"

namespace trivium::syntax {
namespace {

using antlr4::atn::LexerATNSimulator;
using antlr4::dfa::DFAState;

// Opens up the runtime's subset construction, a step at a time. The input is
// only for predicates, of which the grammar has none.
class Simulator final : public LexerATNSimulator {
 public:
  Simulator(SparqlLexer& lexer, antlr4::CharStream& input,
            LexerATNSimulator& generated)
      : LexerATNSimulator(&lexer, lexer.getATN(), generated._decisionToDFA,
                          generated.getSharedContextCache()),
        input_(input) {}

  DFAState* Start() {
    return addDFAState(
        computeStartState(&input_, atn.modeToStartState.front()).release());
  }

  // Null if no token goes on with `character`.
  DFAState* Step(DFAState* from, char32_t character) {
    DFAState* to = computeTargetState(&input_, from, character);
    return to == ERROR.get() ? nullptr : to;
  }

 private:
  antlr4::CharStream& input_;
};

}  // namespace

class LexerTable::Builder {
 public:
  // The characters past ASCII at which some range of the grammar starts or has
  // just ended.
  std::vector<char32_t> RunStarts() const {
    std::set<char32_t> starts;
    for (const antlr4::atn::ATNState* state : lexer_.getATN().states) {
      if (state == nullptr) continue;
      for (const antlr4::atn::Transition* transition : state->transitions) {
        const antlr4::misc::IntervalSet label = transition->label();
        for (const antlr4::misc::Interval& range : label.getIntervals()) {
          starts.insert(range.a);
          starts.insert(range.b + 1);
        }
      }
    }
    return {starts.upper_bound(kAsciiColumns), starts.end()};
  }

  const State* Start() { return StateOf(simulator_.Start()); }

  // Null if no token goes on with `character`.
  const State* Step(const State* from, char32_t character) {
    const std::scoped_lock lock(mutex_);
    DFAState* to = simulator_.Step(originals_.at(from), character);
    return to == nullptr ? nullptr : StateOf(to);
  }

 private:
  const State* StateOf(DFAState* original) {
    const State*& known = copies_[original];
    if (known == nullptr) {
      State& state = states_.emplace_back();
      if (original->isAcceptState) state.kind = original->prediction;
      originals_[&state] = original;
      known = &state;
    }
    return known;
  }

  std::mutex mutex_;
  antlr4::ANTLRInputStream no_input_;
  SparqlLexer lexer_{&no_input_};
  Simulator simulator_{lexer_, no_input_,
                       *lexer_.getInterpreter<LexerATNSimulator>()};
  std::deque<State> states_;
  absl::flat_hash_map<const DFAState*, const State*> copies_;
  absl::flat_hash_map<const State*, DFAState*> originals_;
};

const LexerTable& LexerTable::Get() {
  // Never destroyed, as other threads may parse while the process exits.
  static const auto* const kTable = new LexerTable;
  return *kTable;
}

LexerTable::LexerTable()
    : builder_(std::make_unique<Builder>()),
      start_(builder_->Start()),
      run_starts_(builder_->RunStarts()) {
  if (kAsciiColumns + run_starts_.size() >= kColumns)
    throw std::logic_error("the grammar needs more of LexerTable::kColumns");
}

size_t LexerTable::ColumnOf(char32_t character) const {
  return kAsciiColumns + (std::ranges::upper_bound(run_starts_, character) -
                          run_starts_.begin());
}

const LexerTable::State* LexerTable::Fill(const State* state, size_t column,
                                          char32_t character) const {
  const State* next = builder_->Step(state, character);
  if (next == nullptr) next = dead();
  state->next[column].store(next, std::memory_order_release);
  return next;
}

}  // namespace trivium::syntax
