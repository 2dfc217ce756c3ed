target_sources(negpath_formats PRIVATE ../csv_columns.cc ../csv_parser.cc ../csv_record.cc
               ../detect.cc ../dimacs_lines.cc ../dimacs_parser.cc ../reader.cc vertex_interner.cc)
