"""What other people's files hold besides an instance: a `calendar` of works, plain `pesp`, a workbook's `sheet`."""
