"""One to four plots of any traces against frequency, with their markers and limit lines."""
