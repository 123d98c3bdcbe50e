check_docs = [python, files('check_docs.py')]

pages = run_command(check_docs, 'pages', check: true).stdout().strip().split('\n')
foreach page : pages
  fs.read(page)  # so that Meson looks for programs again when a page changes
endforeach

doc_programs = []
foreach name : run_command(check_docs, 'programs', check: true).stdout().split()
  source = custom_target(
    name + '.cpp',
    output: name + '.cpp',
    command: [check_docs, 'extract', name],
    capture: true,
    depend_files: pages,
  )
  generated += source
  doc_programs += executable(
    name,
    source,
    dependencies: holdfast_dep,
    override_options: ['optimization=0'],
    build_by_default: false,
  )
endforeach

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
  suite: 'docs',
  timeout: 300,
)
