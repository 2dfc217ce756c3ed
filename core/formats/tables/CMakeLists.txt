target_sources(negpath_formats PRIVATE altered_names.cc bare_columns.cc counted_layout.cc
               csv_columns.cc csv_parser.cc csv_record.cc decoder.cc dimacs_lines.cc
               dimacs_parser.cc edge_rows.cc headed_layout.cc layout.cc list_layout.cc
               number_style.cc plain_rows.cc quote_rows.cc row_reader.cc sample.cc square_layout.cc
               square_rows.cc strict.cc unpacker.cc vertex_interner.cc)
target_link_libraries(negpath_formats PRIVATE ZLIB::ZLIB PkgConfig::NEGPATH_ZSTD)
