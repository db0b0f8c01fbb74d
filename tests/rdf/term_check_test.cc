#include "rdf/checks/term_check.h"

#include <gtest/gtest.h>

namespace trivium {
namespace {

TEST(TermCheck, LanguageTagsAreThoseThatNTriplesCanHold) {
  for (const char* tag : {"en", "EN-gb", "de-1996", "x-1-a", "ar--rtl"}) {
    EXPECT_EQ(FaultOf(Term::LangString("a", tag).view()), "") << tag;
  }
  for (const char* tag : {"", "e1", "1", "-en", "en-", "--ltr", "en_gb"}) {
    EXPECT_EQ(FaultOf(Term::LangString("a", tag).view()),
              "has a malformed language tag")
        << tag;
  }
}

TEST(TermCheck, DoubtsLanguageTagsThatAreNotWellFormed) {
  for (const char* tag :
       {"en", "simple", "zh-min-nan", "zh-Hant-TW", "es-419", "de-CH-1996",
        "be-tarask", "en-a-bb-x-c", "x-1-a", "i-default", "en-GB-oed"}) {
    EXPECT_EQ(DoubtOf(Term::LangString("a", tag).view()), "") << tag;
  }
  for (const char* tag : {"abcdefghijk", "a", "x", "en-a", "en-x", "en-US-US",
                          "en-1", "zh-classical", "en-a-b", "i-other"}) {
    EXPECT_NE(DoubtOf(Term::LangString("a", tag).view()), "") << tag;
  }
}

TEST(TermCheck, DoubtsIrisThatRfc3987Excludes) {
  for (const char* iri :
       {"e:", "urn:a:b@c", "http://u:p@[::1]:80/%C3é?\uE000#?/", "http://e:/#",
        "file:///𠀀"}) {
    EXPECT_EQ(DoubtOf(Term::Iri(iri).view()), "") << iri;
  }
  for (const char* iri : {"relative", "http://example.org:x/", "http://a@b@c/",
                          "http://[x]/", "http://[::1]x"}) {
    EXPECT_NE(DoubtOf(Term::Iri(iri).view()), "") << iri;
  }
  for (const char* bad :
       {"%", "%2x", "#x#", "[", "]", "\x7F", "\u0085", "\uFFFD", "\uE000"}) {
    for (size_t before = 0; before < 40; ++before) {
      for (size_t after = 0; after < 20; ++after) {
        const std::string iri =
            "e:" + std::string(before, 'x') + bad + std::string(after, 'x');
        ASSERT_NE(DoubtOf(Term::Iri(iri).view()), "") << iri;
        ASSERT_NE(DoubtOf(Term::Typed("a", iri).view()), "") << iri;
      }
    }
  }
}

}  // namespace
}  // namespace trivium
