site_name: lexacq
site_description: Reads Arabic news and grows a lexicon from it
# The pages open from a folder, and load nothing from the network.
use_directory_urls: false
theme:
  name: material
  font: false
  features: [navigation.sections, navigation.footer]
extra_css: [building/arabic.css]
exclude_docs: |
  building/*.py
  __pycache__/

nav:
  - Start here:
      - About: README.md
      - بالعربية: README.ar.md
      - tutorial.md
      - glossary.md
      - CHANGELOG.md
  - For the lexicographer:
      - lexicographer.md
      - entries.md
      - review.md
      - search.md
      - collocations.md
      - exchange.md
      - rules.md
  - For the operator:
      - operator.md
      - feeds.md
      - sources.md
      - operating.md
  - How it works:
      - tagging.md
      - learning.md
      - names.md
      - languages.md
      - accuracy.md
  - Reference:
      - commands.md
      - api.md
      - lexicon.md
      - developing.md

# With --strict, each of these fails the build.
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

hooks: [docs/building/hooks.py]
markdown_extensions:
  - md_in_html
  - pymdownx.superfences
  - toc: { permalink: true, toc_depth: 3 }
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/building/fields.py]
            docstring_style: null
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            separate_signature: true
            show_bases: false
            show_if_no_docstring: true
            show_overloads: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
