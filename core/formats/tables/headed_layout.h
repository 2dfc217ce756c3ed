// The layout of a list whose header has been found.
#pragma once

#include "core/formats/read_options.h"
#include "core/formats/tables/csv_columns.h"
#include "core/formats/tables/layout.h"
#include "core/formats/tables/sample.h"

namespace negpath {

// `columns` are those of `header`. They shift if the rows of `body` start with numbers that have no
// heading. The layout's reading says what each column was taken for.
Layout HeadedLayout(const SampleRow& header, const CsvColumns& columns, SampleRows body,
                    const ReadOptions& options);

}  // namespace negpath
