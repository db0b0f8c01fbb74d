#include "rdf/readers/xml_parser.h"

#include <expat.h>
#include <fmt/core.h>

#include <deque>
#include <exception>
#include <memory>
#include <new>
#include <vector>

#include "rdf/printable.h"
#include "rdf/readers/text_input.h"
#include "rdf/readers/xml_name_filter.h"
#include "rdf/unicode.h"

namespace trivium {
namespace {

// XML allows this character nowhere.
constexpr char kNameSeparator = '\x01';
constexpr size_t kPieceBytes = size_t{64} << 10;

// Expat joins the namespace, the local name and the prefix, where present.
XmlName SplitName(std::string_view joined) {
  const size_t first = joined.find(kNameSeparator);
  if (first == joined.npos) return {.local = joined};
  const std::string_view rest = joined.substr(first + 1);
  const size_t second = rest.find(kNameSeparator);
  return {joined.substr(0, first), rest.substr(0, second),
          second == rest.npos ? std::string_view() : rest.substr(second + 1)};
}

class XmlParser {
 public:
  XmlParser(const ReadOptions& options, XmlHandler& handler)
      : options_(options), handler_(handler) {
    XML_Parser parser = parser_.get();
    if (parser == nullptr) throw std::bad_alloc();
    XML_SetUserData(parser, this);
    XML_SetReturnNSTriplet(parser, XML_TRUE);
    XML_SetElementHandler(parser, Call<&XmlParser::Start>,
                          Call<&XmlParser::End>);
    XML_SetCharacterDataHandler(parser, Call<&XmlParser::Text>);
    XML_SetStartNamespaceDeclHandler(parser, Call<&XmlParser::Declare>);
    XML_SetCommentHandler(parser, Call<&XmlParser::Comment>);
    XML_SetProcessingInstructionHandler(parser, Call<&XmlParser::Instruction>);
    // Without these, Expat would drop in silence the text of external entities
    // and of those that an external DTD declares.
    const auto refuse = [](auto...) -> int { return XML_STATUS_ERROR; };
    XML_SetExternalEntityRefHandler(parser, refuse);
    XML_SetNotStandaloneHandler(parser, refuse);
  }

  void Parse(const ByteSource& source) {
    std::string piece;
    std::string filtered;
    for (bool last = false; !last;) {
      const size_t kept = piece.size();
      piece.resize(kept + kPieceBytes);
      piece.resize(kept + ReadFully(source, &piece[kept], kPieceBytes));
      last = piece.size() < kept + kPieceBytes;
      std::string_view unread = piece;
      filtered.clear();
      try {
        names_.Filter(unread, last, filtered);
      } catch (const XmlContentError& error) {
        throw Placed(error.cause(), error.what());
      }
      piece.erase(0, piece.size() - unread.size());
      if (XML_Parse(parser_.get(), filtered.data(),
                    static_cast<int>(filtered.size()), last) != XML_STATUS_OK) {
        Fail();
      }
    }
  }

  std::string WithPlace(std::string_view message) const {
    return fmt::format(
        "{}:{}:{}: {}", options_.name, XML_GetCurrentLineNumber(parser_.get()),
        XML_GetCurrentColumnNumber(parser_.get()) + 1, Printable(message));
  }

 private:
  // Exceptions must not pass through Expat, which is C.
  template <auto Method, typename... Arguments>
  static void Call(void* data, Arguments... arguments) {
    XmlParser& self = *static_cast<XmlParser*>(data);
    if (self.failure_) return;
    try {
      (self.*Method)(arguments...);
      return;
    } catch (const XmlContentError& error) {
      self.failure_ =
          std::make_exception_ptr(self.Placed(error.cause(), error.what()));
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    XML_StopParser(self.parser_.get(), XML_FALSE);
  }

  void Start(const char* name, const char** pairs) {
    attributes_.clear();
    for (; *pairs != nullptr; pairs += 2) {
      attributes_.push_back({NameOf(pairs[0]), pairs[1]});
    }
    handler_.Start(NameOf(name), attributes_);
    restored_.clear();
  }

  void Declare(const char* prefix, const char* iri) {
    if (options_.on_prefix && iri != nullptr)
      options_.on_prefix(prefix != nullptr ? names_.Restore(prefix) : "", iri);
  }

  void End(const char* name) {
    handler_.End(NameOf(name));
    restored_.clear();
  }

  XmlName NameOf(std::string_view joined) {
    XmlName name = SplitName(joined);
    if (names_.has_stand_ins()) {
      name.local = restored_.emplace_back(names_.Restore(name.local));
      name.prefix = restored_.emplace_back(names_.Restore(name.prefix));
    }
    return name;
  }

  void Text(const char* text, int size) {
    handler_.Text({text, static_cast<size_t>(size)});
  }

  void Comment(const char* text) {
    handler_.Aside(fmt::format("<!--{}-->", text));
  }

  void Instruction(const char* target, const char* text) {
    handler_.Aside(fmt::format("<?{}{}{}?>", target, *text ? " " : "", text));
  }

  Error Placed(Error::Cause cause, std::string_view message) const {
    return {cause, WithPlace(message)};
  }

  [[noreturn]] void Fail() const {
    if (failure_) std::rethrow_exception(failure_);
    const XML_Error code = XML_GetErrorCode(parser_.get());
    if (code == XML_ERROR_EXTERNAL_ENTITY_HANDLING) {
      throw Placed(Error::Cause::kUnsupported,
                   "external entities are never read");
    }
    if (code == XML_ERROR_NOT_STANDALONE) {
      throw Placed(Error::Cause::kUnsupported,
                   "external DTDs and parameter entities are never read: if "
                   "the document needs none, declare it standalone=\"yes\"");
    }
    int offset = 0;
    int size = 0;
    const char* text = XML_GetInputContext(parser_.get(), &offset, &size);
    if (text != nullptr && offset < size &&
        DecodeUtf8({text + offset, text + size}).length == 0) {
      throw Placed(Error::Cause::kSyntax, NotUtf8Message(text[offset]));
    }
    throw Placed(
        Error::Cause::kSyntax,
        fmt::format("expected well-formed XML: {}", XML_ErrorString(code)));
  }

  const ReadOptions& options_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser_{
      XML_ParserCreateNS("UTF-8", kNameSeparator), XML_ParserFree};
  std::vector<XmlAttribute> attributes_;
  XmlNameFilter names_;
  std::deque<std::string> restored_;  // The names of the current tag.
  std::exception_ptr failure_;
};

}  // namespace

void ParseXml(const ByteSource& source, const ReadOptions& options,
              XmlHandler& handler, XmlPlacer& placer) {
  XmlParser parser(options, handler);
  placer = [&parser](std::string_view message) {
    return parser.WithPlace(message);
  };
  parser.Parse(source);
}

}  // namespace trivium
