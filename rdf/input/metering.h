#ifndef TRIVIUM_RDF_INPUT_METERING_H_
#define TRIVIUM_RDF_INPUT_METERING_H_

#include <cstddef>
#include <functional>

#include "rdf/formats.h"

namespace trivium {

// Is told how an input grows as it is read. May be empty.
using Meter = std::function<void(size_t bytes)>;

// Replaces `source` by one that reports to `meter`, and returns the meter for
// whatever is unpacked from it. Of the two, `meter` is told the larger. So no
// byte counts twice, and yet no layer of packing can be larger than was told.
Meter AttachMeter(ByteSource& source, Meter meter);

}  // namespace trivium

#endif  // TRIVIUM_RDF_INPUT_METERING_H_
