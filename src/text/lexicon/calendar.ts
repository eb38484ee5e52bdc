export const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

export const WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");

export const TIME_ZONES = "utc gmt bst cet cest ist jst est edt cst cdt mst mdt pst pdt".split(" ");
