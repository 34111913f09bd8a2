"""The page's two longer jobs: `windows` says when to do one work, and `calendar` plans a dated list on a feed."""
