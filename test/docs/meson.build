check_docs = [python, files('check_docs.py')]

pages = run_command(check_docs, 'pages', check: true).stdout().strip().split('\n')

# To read the headers takes most of the time, so all programs are built as one, which takes a name first.
doc_source = custom_target(
  'programs.cpp',
  output: 'programs.cpp',
  command: [check_docs, 'join'],
  capture: true,
  depend_files: pages,
)
generated += doc_source
doc_programs = executable(
  'programs',
  doc_source,
  dependencies: holdfast_dep,
  override_options: ['optimization=0'],
  build_by_default: false,
)

test(
  'docs',
  python,
  args: [files('check_docs.py'), 'check', meson.current_build_dir()],
  depends: doc_programs,
  suite: 'docs',
  timeout: 300,
)

test(
  'commands',
  python,
  args: [files('check_commands.py'), meson.project_build_root()],
  depends: [doc_programs, example_programs, analyzer],
  suite: 'slow',
  timeout: 300,
)
