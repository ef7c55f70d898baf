#include <traglast/bounds/upper_search.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/mesh/transfer.h>
#include <traglast/model/read_model.h>
#include <traglast/conic/tune.h>
#include <chrono>
#include <numeric>
#include <fstream>
#include <future>
using namespace Traglast;
double now(){ static auto t0=std::chrono::steady_clock::now(); return std::chrono::duration<double>(std::chrono::steady_clock::now()-t0).count(); }
void dump(const Mesh&m,const CellValues&v,const char*n){std::ofstream o(n); for(CellIndex c=0;c<m.n_cells();++c){for(int i=0;i<3;++i)o<<m.position(c,i)[0]<<' '<<m.position(c,i)[1]<<' ';o<<v[c]/m.area_of(c)<<'\n';}}
int main(int, char**argv){
  now();
  Section root=scan_file(argv[1]); Model model=read_model(root); double target=atof(argv[2]);
  Mesh mesh=first_mesh(model); Loading loading{{{{"dead",1}}},{{{"live",1}}}};
  LowerSearch L(mesh,loading); UpperSearch U(mesh,loading);
  Effort e; e.accuracy=1e-2; e.move_vertices=false; U.improve(e); e.move_vertices=true; double gap=1, tl=0,tu=0;
  for(int r=0;;++r){
    e.upper_bound=U.best()->load_factor(); e.accuracy=TUNE(ACC,0.03)*std::clamp(gap/3,target,0.1);
    auto f=std::async(TUNE(PAR,1)?std::launch::async:std::launch::deferred,[&]{double t=now();U.improve(e);tu+=now()-t;});
    double t=now(); L.improve(e); tl+=now()-t; f.get();
    double ub=U.best()->load_factor(); e.upper_bound=ub; gap=ub/std::max(L.estimate(),1e-9)-1;
    t=now();
    if(L.has_allowance_left()&&gap<target*TUNE(AT,0.9)) L.remove_allowance(e);
    tl+=now()-t;
    double lb=L.best()?L.best()->field.load_factor:0;
    bool end=ub<=lb*(1+target)||now()>TUNE(TMAX,60);
    if(!TUNE(Q,0)||end)std::printf("%-12.12s %2d L %.5f (%.5f) %5u  U %.5f %5u gap %.2f%% t %.1f (L %.1f U %.1f) stalls %u %u\n",std::filesystem::path(argv[1]).stem().c_str(),r,lb,L.estimate(),L.mesh().n_cells(),ub,U.mesh().n_cells(),100*(lb>0?ub/lb-1:gap),now(),tl,tu,L.n_stalled_solves(),U.n_stalled_solves()); fflush(stdout);
    if(TUNE(DUMP,0)){dump(L.mesh(),L.dissipation(),"/tmp/L.txt");dump(U.mesh(),U.dissipation(),"/tmp/U.txt");}
    if(end)break;
    CellValues a=U.dissipation(), b=transfer(L.dissipation(),L.mesh(),U.mesh());
    double sa=std::accumulate(a.begin(),a.end(),0.0),sb=std::accumulate(b.begin(),b.end(),1e-300);
    for(size_t i=0;i<a.size();++i)a[i]=a[i]/sa+TUNE(HINT,1)*b[i]/sb;
    U.refine(a,1e9); t=now(); L.refine(L.indicator(e),1e9); tl+=now()-t;
  }
}
