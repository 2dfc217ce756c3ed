target_sources(negpath_formats PRIVATE dimacs_writer.cc display_width.cc dot_writer.cc
               json_writer.cc layout.cc result_writer.cc rows_writer.cc stats_writer.cc summary.cc)
