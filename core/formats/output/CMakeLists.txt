target_sources(negpath_formats PRIVATE ../dimacs_writer.cc ../report_writer.cc ../stats_writer.cc
               ../table.cc)
