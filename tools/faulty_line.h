// Shows where in a SPARQL text an error lies.

#ifndef TRIVIUM_TOOLS_FAULTY_LINE_H_
#define TRIVIUM_TOOLS_FAULTY_LINE_H_

#include <functional>

#include "rdf/byte_source.h"

namespace trivium {

// Calls `run`. If that throws an Error which starts with a line and a column,
// then the message gains that line of the text, and a caret below the column.
// `open_text` is called only then. It may give an empty text.
void ShowingFaultyLine(const std::function<ByteSource()>& open_text,
                       const std::function<void()>& run);

}  // namespace trivium

#endif  // TRIVIUM_TOOLS_FAULTY_LINE_H_
