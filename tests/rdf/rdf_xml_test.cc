#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_replace.h"
#include "rdf/readers/reader.h"
#include "rdf/vocabulary.h"
#include "runtime/error.h"

namespace trivium {
namespace {

using Cases = std::vector<std::pair<std::string, std::string>>;

// The objects that load, "!" for each rejection and "?" for each warning; then
// the message of the error, if there is one.
std::string Outcome(const std::string& nodes, bool lenient,
                    const std::string& attributes = "") {
  const std::string text =
      "<r:RDF xmlns:r='" + std::string(kRdfNamespace) +
      "' xmlns='e:' xmlns:its='http://www.w3.org/2005/11/its' " + attributes +
      ">\n" +
      absl::StrReplaceAll(
          nodes, {{"<D", "<r:Description"}, {"</D", "</r:Description"}}) +
      "</r:RDF>";
  std::string seen;
  ReadOptions options = {
      .format = RdfFormat::kRdfXml, .base_iri = "e:", .name = "f"};
  options.on_warning = [&](const std::string&) { seen += "? "; };
  if (lenient)
    options.on_reject = [&](const std::string&, std::string_view) {
      seen += "! ";
    };
  try {
    ReadRdf(StringSource(text), options, [&](const QuadView& quad) {
      seen.append(quad.object.is_blank() ? "_" : quad.object.value())
          .append(" ");
    });
  } catch (const Error& error) {
    seen += error.what();
  }
  return absl::StrReplaceAll(seen, {{std::string(kRdfNamespace), ""}});
}

TEST(RdfXml, LenientlyRejectsOnlyWhatAFaultTouches) {
  const Cases cases = {
      {"<D r:ID='a'><p>1</p></D><D r:ID='a'><p>2</p></D>", "1 ? 2 "},
      {"<D xml:lang='site.org'><p>1</p><p r:resource='o'/><p "
       "xml:lang='en'>2</p></D>",
       "! e:o 2 "},
      {"<D r:about='e:a b'><p>1</p><p><D><q>2</q></D></p></D>", "! 2 ! "},
      {"<D><p r:resource='a b'/><p r:datatype='a b'>1</p><p>2</p></D>",
       "! ! 2 "},
      {"<D xml:base='a b' r:about='e:s'><p r:resource='o'/><p>1</p></D>",
       "! 1 "},
      {"<D r:nodeID='1 2'><p>1</p></D><D r:ID='1'><p>2</p></D>", "! ! "},
      {"<D><p r:ID='1'>1</p></D>", "1 ! ! ! ! "},
      {"<D r:about='a' r:nodeID='b'><p>1</p></D>", "! "},
      {"<D r:aboutEach='a'><p>1</p></D>", "! ! "},
      {"<D plain='1' r:bagID='b'><p plain='2'>3</p></D>", "! ! ! 3 "},
      {"<C xmlns=''><p>1</p><p xmlns='e:'>2</p></C>", "! ! 2 "},
      {"<r:li><p>1</p></r:li>", "! "},
      {"<D><p r:about='a'><C/></p><p r:resource='a' r:nodeID='b'/></D>",
       "! ! "},
      {"<D>a&amp;b<p>1</p>c</D>", "! 1 ! "},
      {"<D><p>a <b>c</b><i/> d</p><p>1</p></D>", "! 1 "},
      {"<D><p><D/> text</p></D>", "! ! "},
      {"<D><p><D r:about='a'/><D r:about='b'><q>1</q></D></p></D>", "! 1 e:a "},
      {"<D><p r:parseType='Collection'><D r:about='a b'/></p></D>", "_ ! nil "},
  };
  for (const auto& [nodes, outcome] : cases) {
    const std::string text = nodes + "<D><p>last</p></D>";
    EXPECT_EQ(Outcome(text, true), outcome + "last ") << nodes;
    EXPECT_NE(Outcome(text, false).find("f:2:"), std::string::npos) << nodes;
  }
  EXPECT_EQ(Outcome("<D></p>", true),
            "f:2:18: expected well-formed XML: mismatched tag");
}

TEST(RdfXml, WhatNeedsVersion12IsIgnoredWithAWarningWithoutIt) {
  for (const char* property : {"<p r:parseType='Triple'><D r:type='t'/></p>",
                               "<p xml:lang='ar' its:dir='rtl'/>"}) {
    const std::string nodes =
        std::string("<r:Description>") + property + "</r:Description>";
    EXPECT_TRUE(Outcome(nodes, false).starts_with('?')) << property;
  }
  const std::string bad =
      "<r:Description><p xml:lang='ar' its:dir='up'/></r:Description>";
  EXPECT_EQ(Outcome(bad, false, "r:version='1.2'"),
            "f:2:16: expected the direction ltr or rtl, found 'up'");
  EXPECT_TRUE(Outcome(bad, true, "r:version='1.2'").starts_with('!'));
  EXPECT_EQ(Outcome("<D r:version='1.2' its:version='2.0'><p>1</p></D>", false),
            "1 ");
}

TEST(RdfXml, ReadsTheNamesOfTheFifthEditionWhereverAPieceEnds) {
  // The last of Hangul is the first stand-in.
  const std::string nodes =
      "<!-- ' <ț --><?i \" ț?><preț xmlns:ș='e:ș' "
      "ș:𠀀='>ț힣'><p><![CDATA[<ț']]>ț힣</p>"
      "<p r:parseType='Literal'><ș:ț/></p></preț><힣/><ț힣/>";
  const std::string outcome =
      "e:preț >ț힣 <ț'ț힣 <ș:ț xmlns:ș=\"e:ș\"></ș:ț> e:힣 e:ț힣 ";
  for (size_t cut = 0; cut < nodes.size() + 150; ++cut) {
    ASSERT_EQ(Outcome(std::string((64 << 10) - cut, ' ') + nodes, false),
              outcome)
        << cut;
  }
  EXPECT_TRUE(Outcome("<ț><a×/></ț>", false).starts_with("e:ț f:2:6: "));
}

}  // namespace
}  // namespace trivium
