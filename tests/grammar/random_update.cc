#include "tests/grammar/random_update.h"

#include <initializer_list>
#include <random>
#include <string_view>
#include <utility>

namespace trivium {
namespace {

using Choices = std::initializer_list<std::string_view>;

std::string_view Pick(std::mt19937& random, Choices choices) {
  return choices.begin()[random() % choices.size()];
}

class Generator {
 public:
  explicit Generator(uint32_t seed) : random_(seed) {}

  std::string Request() && {
    if (OneIn(8)) text_ = "\xEF\xBB\xBF";
    Put({"PREFIX : <u:> PREFIX ex: <http://e/> prefix é.x: <u:é>"});
    do {
      if (OneIn(4)) Put({"PREFIX ex: <other/>", "BASE <http://b/c/>"});
      Operation();
    } while (!OneIn(3) && Put({";", "\\u003B"}));
    if (OneIn(4)) Put({";", "; PREFIX z: <z>"});
    return std::move(text_);
  }

 private:
  bool OneIn(uint32_t n) { return random_() % n == 0; }

  // True, so that a separator can be part of a loop's condition.
  bool Put(Choices choices) {
    text_ += Pick(random_, choices);
    text_ += Pick(random_, {" ", " ", " ", "\n", "\r\n\t", "\\u000A",
                            " # } . ; \" é\n", "#\\u000D"});
    return true;
  }

  // Leaves out the gap before, at times, as in "1." and "ex:a,".
  bool Punctuate(Choices choices) {
    if (text_.ends_with(' ') && OneIn(2)) text_.pop_back();
    return Put(choices);
  }

  void Operation() {
    ++operations_;
    if (OneIn(3)) {
      Put({"CLEAR ALL", "drop silent graph ex:g", "LOAD <d>", "CREATE GRAPH :g",
           "COPY DEFAULT TO ex:", "DELETE WHERE { ?s :p 1, 2; :q ?o . }",
           "WITH :g INSERT { _:t :p [ :q ?o, 2 ] } WHERE { [] :p ?o; :q 1 }"});
      return;
    }
    blanks_ = !OneIn(3);
    Put({blanks_ ? "INSERT" : "delete"});
    Put({"DATA {", "data{"});
    if (!OneIn(4)) Triples();
    while (OneIn(2)) {
      Put({"GRAPH"});
      Iri();
      Put({"{"});
      if (!OneIn(4)) Triples();
      Punctuate({"}", "}."});
      if (OneIn(2)) Triples();
    }
    Punctuate({"}"});
  }

  void Triples() {
    do {
      if (!Node(0) || OneIn(2)) Properties(0);
    } while (OneIn(2) && Punctuate({".", "\\u002e"}));
    if (OneIn(2)) Punctuate({"."});
  }

  void Properties(int depth) {
    do {
      OneIn(5) ? Put({"a"}) : Iri();
      do {
        Node(depth);
        while (depth < 2 && OneIn(10)) Annotation(depth);
      } while (OneIn(3) && Punctuate({","}));
    } while (OneIn(3) && Punctuate({";", ";;"}));
    if (OneIn(6)) Punctuate({";"});
  }

  void Annotation(int depth) {
    const bool named = !blanks_ || OneIn(2);
    if (named) blanks_ ? Put({"~", "~ []", "~:r"}) : Put({"~ :r"});
    if (named && OneIn(2)) return;
    Put({"{|"});
    Properties(depth + 1);
    Punctuate({"|}"});
  }

  // Whether it may stand without properties.
  bool Node(int depth) {
    if (OneIn(20))
      return Put({"<< :a :b <<( :c a 1 )>> ~ :r >>", "<<<a><b><c>~<r>>>"});
    if (blanks_ && depth < 3 && OneIn(4)) {
      const bool collection = OneIn(2);
      Put({collection ? "(" : "["});
      if (collection) {
        do {
          Node(depth + 1);
        } while (!OneIn(3));
      } else {
        Properties(depth + 1);
      }
      return Punctuate({collection ? ")" : "]"});
    }
    if (blanks_ && OneIn(4)) {
      const std::string label = "_:b" + std::to_string(operations_);
      Put({"[]", "[ # ]\n]", label, label + ".é"});
    } else if (OneIn(2)) {
      Iri();
    } else {
      Put({"1", "-1.5", "1.e3", ".5", "true", "( )", "''", "'a . }'",
           R"("\"; \\u0041 \U0001F600")", "\"\"\"a .\n} \"\" ; 😀\"\"\"",
           "'''#'''@en-US", "'1'^^ex:t", "'1' ^^ <t>", "\\u0022q\\u0022"});
    }
    return false;
  }

  bool Iri() {
    return Put({"<s>", "<http://e/a.b#c;d>", "<\\u00e9>", "ex:a.b",
                "ex:", ":a\\.", "é.x:日本", ":1", "ex:%41"});
  }

  std::mt19937 random_;
  std::string text_;
  int operations_ = 0;
  bool blanks_ = false;
};

}  // namespace

std::string RandomUpdate(uint32_t seed) { return Generator(seed).Request(); }

std::string Mutate(std::string text, uint32_t seed) {
  std::mt19937 random(seed);
  size_t at = random() % text.size();
  if (random() % 2 == 0) at = text.rfind(' ', at) + 1;
  if (random() % 8 == 0) return text.erase(at);
  if (random() % 4 == 0) return text.erase(at, 1 + random() % 4);
  // clang-format off
  return text.insert(at, Pick(random, {
      ".", ". .", ",", ";", "; ;", "{", "}", "[", "]", "(", ")", "\"", "'''",
      "<", "#", "\\", "\\u00", "\\uD800", "\xC3", "\xFF", "\xEF\xBB\xBF", "?v ",
      "_:b1 ", "[] ", "no:x ", "@en ", "^^", "/:p ", "truefalsehood", "GRAPH ",
      "GRAPH :g {", "~ ", "{| ", "|} ", "<< ", ")>> ", "ASK {} ", "INSERT DATA {"}));
  // clang-format on
}

}  // namespace trivium
