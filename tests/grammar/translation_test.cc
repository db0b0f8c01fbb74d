#include <gtest/gtest.h>

#include <string>
#include <thread>
#include <utility>
#include <vector>

#include "grammar/parser.h"
#include "rdf/vocabulary.h"
#include "tests/grammar/algebra_text.h"

namespace trivium {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

// With this prefix, :p is the IRI "p".
algebra::Query Parse(const std::string& query) {
  return ParseQuery("PREFIX : <> " + query, "");
}

void ExpectAlgebra(const Cases& cases) {
  for (const auto& [query, expected] : cases) {
    EXPECT_EQ(AlgebraText(Parse(query)), expected) << query;
  }
}

Term ObjectOf(const std::string& text, const std::string& base_iri = "") {
  const algebra::Query query = ParseQuery(
      "PREFIX e: <http://e/> CONSTRUCT { ?s ?p " + text + " } {}", base_iri);
  return std::get<Term>(query.templates.at(0).triple.object);
}

TEST(Translation, Triples) {
  ExpectAlgebra({
      {"ASK {}", "(bgp)"},
      {"ask{?s :p $o,1;;?q?s.}", "(bgp (?s p ?o) (?s p 1) (?s ?q ?s))"},
      {"ASK { _:a :p [ :q _:a ] }", "(bgp (?1 q ?0) (?0 p ?1))"},
      {"ASK { [ # none\n ] :p [] }", "(bgp (?0 p ?1))"},
      {"ASK { ?s (:p) ?o }", "(bgp (?s p ?o))"},
      {"ASK { ?s :p 1.?s :q 2.5. }", "(bgp (?s p 1) (?s q 2.5))"},
  });
}

TEST(Translation, Paths) {
  ExpectAlgebra({
      {"ASK { ?s :a/:b/^:c*|:d+|:e? ?o }",
       "(bgp (path ?s (| (/ a b (^ (* c))) (+ d) (? e)) ?o))"},
      {"ASK { ?s !(:a|^:b|:c) ?o }",
       "(bgp (path ?s (| (! a c) (^ (! b))) ?o))"},
      {"ASK { ?s !^:b ?o; !() ?o }",
       "(bgp (path ?s (^ (! b)) ?o) (path ?s (!) ?o))"},
      {"ASK { ?s :p?o; :p? ?o }", "(bgp (?s p ?o) (path ?s (? p) ?o))"},
  });
}

TEST(Translation, Groups) {
  ExpectAlgebra({
      {"ASK { _:a :p 1 FILTER(1) _:a :q 2 FILTER(2) }",
       "(filter (bgp (?0 p 1) (?0 q 2)) 1 2)"},
      {"ASK { OPTIONAL { ?s :p 1 FILTER(?s) } }",
       "(leftjoin (bgp) (bgp (?s p 1)) ?s)"},
      {"ASK { OPTIONAL { { ?s :p 1 FILTER(?s) } } }",
       "(leftjoin (bgp) (filter (bgp (?s p 1)) ?s))"},
      {"ASK { {} UNION {} UNION {} ?s :p 1 GRAPH ?g {} MINUS {} ?s :p 2 }",
       "(join (minus (join (union (bgp) (bgp) (bgp)) (bgp (?s p 1)) "
       "(graph ?g (bgp))) (bgp)) (bgp (?s p 2)))"},
      {"ASK { BIND(1 AS ?a) BIND(?a AS ?b) ?a :p 1 BIND(2 AS ?c) }",
       "(extend (join (extend (bgp) (?a 1) (?b ?a)) (bgp (?a p 1))) (?c 2))"},
      {"ASK { VALUES (?a ?b) { (1 UNDEF) } SERVICE SILENT :s {} }",
       "(join (values ?a ?b 1 UNDEF) (service silent s (bgp)))"},
  });
}

TEST(Translation, Expressions) {
  const Cases cases = {
      {"1 || 2 || 3 && !4", "(|| 1 2 (&& 3 (! 4)))"},
      {"1 - 2 - 3 * 4 / - 5", "(- (- 1 2) (/ (* 3 4) (minus 5)))"},
      {"?a -1*2 +3", "(+ (- ?a (* 1 2)) 3)"},
      {"?a NOT IN () && ?a in (1, 2)", "(&& (notin ?a) (in ?a 1 2))"},
      {":f(:g, :h()) <= sTr(1)", "(<= (f g (h)) (call 1))"},
      {"NOT EXISTS {}", "(! (exists (bgp)))"},
  };
  for (const auto& [text, expected] : cases) {
    ExpectAlgebra(
        {{"ASK { FILTER(" + text + ") }", "(filter (bgp) " + expected + ")"}});
  }
}

TEST(Translation, Modifiers) {
  ExpectAlgebra({
      {"SELECT * { FILTER(?f) ?b :p [ ?a ?b ] MINUS { ?m :p 1 } } VALUES ?v {}",
       "(project (join (filter (minus (bgp (?2 ?a ?b) (?b p ?2)) "
       "(bgp (?m p 1))) ?f) (values ?v)) ?b ?a ?v)"},
      {"SELECT REDUCED ?a ?a (1 AS ?b) {} ORDER BY ?b DESC(?a) OFFSET 2",
       "(slice (distinct (project (order (extend (bgp) (?b 1)) (asc ?b) "
       "(desc ?a)) ?a ?b)) 2 all)"},
      {"ASK {} LIMIT 99999999999999999999",
       "(slice (bgp) 0 18446744073709551615)"},
      {"SELECT (COUNT(DISTINCT *) AS ?n) { ?s :p [] }",
       "(project (extend (group (bgp (?s p ?1)) (?3 count distinct ?s)) "
       "(?n ?3)) ?n)"},
      {"SELECT ?s { ?s :p ?o } GROUP BY (?s) (-?o) HAVING (?o)",
       "(project (filter (group (extend (bgp (?s p ?o)) (?2 (minus ?o))) ?s ?2 "
       "(?3 sample ?o)) ?3) ?s)"},
  });
}

TEST(Translation, SubqueriesShareOnlyWhatTheyProject) {
  ExpectAlgebra({
      {"ASK { ?s :p ?o { SELECT ?s { ?s :q ?o } } }",
       "(join (bgp (?s p ?o)) (project (bgp (?s q ?o')) ?s))"},
      {"ASK { ?s :p ?o { SELECT * { ?s :q 1 FILTER(?o) } } }",
       "(join (bgp (?s p ?o)) (project (filter (bgp (?s q 1)) ?o') ?s))"},
  });
}

TEST(Translation, Terms) {
  const std::vector<std::pair<std::string, Term>> cases = {
      {"+01", Term::Tagged(TermTag::kInteger, "+01")},
      {"-.50", Term::Tagged(TermTag::kDecimal, "-.50")},
      {"1.E0", Term::Tagged(TermTag::kDouble, "1.E0")},
      {"TRUE", Term::Tagged(TermTag::kBoolean, "true")},
      {"''", Term::String("")},
      {R"("""""")", Term::String("")},
      {"'''a''b\n'''", Term::String("a''b\n")},
      {R"("\t\"\\u0041\u0041\U0001F600é")", Term::String("\t\"\\u0041A😀é")},
      {"'a'@en-GB", Term::LangString("a", "en-GB")},
      {"'a'^^e:t", Term::Typed("a", "http://e/t")},
      {R"(e:a\~.b%20:é)", Term::Iri("http://e/a~.b%20:é")},
      {"<../x>", Term::Iri("../x")},
      {"( )", RdfTerm("nil")},
  };
  for (const auto& [text, term] : cases)
    EXPECT_EQ(ObjectOf(text), term) << text;
  EXPECT_EQ(ObjectOf("<../x>", "http://e/a/b/c"), Term::Iri("http://e/a/x"));
}

TEST(Translation, OtherQueryForms) {
  const algebra::Query construct = Parse("CONSTRUCT WHERE { _:a :p (?x) }");
  ASSERT_EQ(construct.templates.size(), 3);
  EXPECT_TRUE(
      std::get<Term>(construct.templates[2].triple.subject).view().is_blank());
  EXPECT_EQ(std::get<algebra::Bgp>(construct.pattern->node).triples.size(), 3);

  const algebra::Query describe =
      Parse("BASE <http://e/> DESCRIBE * FROM <a> FROM NAMED :b { ?x :p [] }");
  EXPECT_EQ(describe.described, std::vector<algebra::Node>{0U});
  EXPECT_EQ(describe.base_iri, "http://e/");
  EXPECT_EQ(describe.dataset->default_graphs,
            std::vector{Term::Iri("http://e/a")});
  EXPECT_EQ(describe.dataset->named_graphs, std::vector{Term::Iri("b")});
}

TEST(Translation, RunsOnConcurrentThreads) {
  std::vector<std::jthread> threads;
  for (const std::string name : {"a", "Z9", "é", "_0"}) {
    threads.emplace_back([name] {
      for (int i = 0; i < 200; ++i) {
        const std::string word = name + std::to_string(i);
        ExpectAlgebra(
            {{"ASK { :" + word + " :p 1 }", "(bgp (" + word + " p 1))"}});
      }
    });
  }
}

}  // namespace
}  // namespace trivium
