# Linear algebra over cyclotomic fields for GAP, computed by the command `cyclofield`.
#
#   CyclofieldSolutionMat(mat, vec)   an x with x * mat = vec, or fail
#   CyclofieldNullspaceMat(mat)       a basis of the x with x * mat = 0
#   CyclofieldDeterminantMat(mat)     the determinant
#   CyclofieldInverse(mat)            the inverse, or fail
#
# Each gives what GAP's function without the prefix gives.

# The program and its first arguments. By default it is the command that was installed with this
# file, in <prefix>/bin for <prefix>/lib/python3.x/site-packages/cyclofield, or else that in PATH.
if not IsBound(CyclofieldCommand) then
  CyclofieldCommand := CallFuncList(function(file)
    local slashes, folders;
    slashes := Positions(file, '/');
    folders := DirectoriesSystemPrograms();
    if Length(slashes) >= 5 then
      file := Concatenation(file{[1 .. slashes[Length(slashes) - 4]]}, "bin");
      folders := Concatenation([Directory(file)], folders);
    fi;
    return [Filename(folders, "cyclofield")];
  end, [INPUT_FILENAME()]);
fi;

CYCLOFIELD := rec(noAnswer := 3);

CYCLOFIELD.CheckVector := function(vec)
  if not (IsDenseList(vec) and ForAll(vec, IsCyc)) then
    ErrorNoReturn("cyclofield: a list of cyclotomics is needed");
  fi;
end;

CYCLOFIELD.CheckMatrix := function(mat)
  if not (IsDenseList(mat) and Length(mat) > 0 and ForAll(mat, IsList)) then
    ErrorNoReturn("cyclofield: a matrix is needed, as a nonempty list of rows");
  fi;
  Perform(mat, CYCLOFIELD.CheckVector);
end;

# Matrices from groups repeat their entries, so each distinct one is written once, under a name.
CYCLOFIELD.MatrixText := function(mat)
  local entries, names, text, i, row, entry;
  entries := Set(Concatenation(List(mat, Set)));
  names := List([1 .. Length(entries)], i -> Concatenation("a", String(i)));
  text := EmptyString(0);
  for i in [1 .. Length(entries)] do
    Append(text, Concatenation(names[i], ":=", String(entries[i]), ";\n"));
  od;
  Add(text, '[');
  for row in mat do
    Add(text, '[');
    for entry in row do
      Append(text, names[PositionSorted(entries, entry)]);
      Add(text, ',');
    od;
    Append(text, "],\n");
  od;
  Add(text, ']');
  return text;
end;

# The answer of the command with these arguments to files with these texts, or fail.
CYCLOFIELD.Run := function(arguments, texts)
  local folder, inputs, output, written, status, answer;
  if CyclofieldCommand[1] = fail then
    ErrorNoReturn("cyclofield: the command is not in PATH; set CyclofieldCommand := [\"<path>\"]");
  fi;
  # A new folder each time, as forked or restored sessions would share an old one.
  folder := DirectoryTemporary();
  if folder = fail then
    ErrorNoReturn("cyclofield: cannot make a temporary folder");
  fi;
  inputs := List([1 .. Length(texts)], i -> Filename(folder, ["A.g", "b.g"][i]));
  output := Filename(folder, "answer.g");
  status := fail;
  written := List([1 .. Length(texts)], i -> FileString(inputs[i], texts[i]));
  if not fail in written then
    status := Process(DirectoryCurrent(), CyclofieldCommand[1], InputTextNone(), OutputTextNone(),
      Concatenation(CyclofieldCommand{[2 .. Length(CyclofieldCommand)]}, arguments, inputs,
                    ["--format", "gap", "--output", output]));
  fi;
  answer := StringFile(output);
  Perform(Concatenation(inputs, [output]), RemoveFile);
  if status = CYCLOFIELD.noAnswer then
    return fail;
  elif status <> 0 or answer = fail then
    ErrorNoReturn("cyclofield: the command ended with status ", status);
  fi;
  return EvalString(answer);
end;

# The vector goes as a matrix of one row, since the text [1] does not show which of the two it is.
CyclofieldSolutionMat := function(mat, vec)
  local rows;
  CYCLOFIELD.CheckMatrix(mat);
  CYCLOFIELD.CheckVector(vec);
  rows := CYCLOFIELD.Run(["solve", "--side", "left"], List([mat, [vec]], CYCLOFIELD.MatrixText));
  if rows = fail then
    return fail;
  fi;
  return rows[1];
end;

CyclofieldNullspaceMat := function(mat)
  CYCLOFIELD.CheckMatrix(mat);
  return MakeImmutable(CYCLOFIELD.Run(["kernel", "--side", "left", "--basis", "pivot"],
                                      [CYCLOFIELD.MatrixText(mat)]));
end;

CyclofieldDeterminantMat := function(mat)
  CYCLOFIELD.CheckMatrix(mat);
  return CYCLOFIELD.Run(["det"], [CYCLOFIELD.MatrixText(mat)]);
end;

CyclofieldInverse := function(mat)
  CYCLOFIELD.CheckMatrix(mat);
  return MakeImmutable(CYCLOFIELD.Run(["inverse"], [CYCLOFIELD.MatrixText(mat)]));
end;
