#ifndef TRIVIUM_ENGINE_SHARED_WRITING_H_
#define TRIVIUM_ENGINE_SHARED_WRITING_H_

#include <functional>
#include <memory>

#include "engine/execution.h"
#include "rdf/formats.h"
#include "rdf/writers/result_writer.h"

namespace trivium {

using WriterMaker = std::function<std::unique_ptr<RowWriter>(ByteSink)>;

// Writes the remaining batches of a long answer on several threads. The
// caller's finds the ids and gives the text to `sink`, in order and never as
// the last piece; any turns ids into text. Requires writers whose rows stand
// alone.
void WriteOnThreads(Execution& execution, const WriterMaker& make_writer,
                    const ByteSink& sink);

}  // namespace trivium

#endif  // TRIVIUM_ENGINE_SHARED_WRITING_H_
